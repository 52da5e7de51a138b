// What is selected on a job's page. The timeline, the drawing and the analysis share it.

import { firstOperation } from "../schedule/spans.js";
import { html } from "../ui/dom.js";
import { Observable } from "../ui/observable.js";

/** @import { DagNode } from "../schedule/instance.js" */
/** @import { Replay, Span } from "../schedule/replay.js" */

/**
 * @typedef {object} Selected
 * @property {Replay} replay
 * @property {DagNode | null} node Null for a barrier, or a wait for the slowest processor.
 * @property {Span | null} span Null for a node that the schedule never touches.
 * @property {boolean} [reveal] Whether the timeline should move to show it.
 */

/** @extends {Observable<Selected | null>} */
export class Selection extends Observable {
  constructor() {
    super(null);
  }

  /**
   * Selects a node and has the timeline show it.
   * @param {Replay} replay
   * @param {DagNode | null} node
   * @param {Span | null} span By default, the node's first operation.
   */
  goTo(replay, node, span = null) {
    span ??= node && firstOperation(replay, node);
    this.set({ replay, node, span, reveal: true });
  }

  /**
   * Keeps the node selected when a better schedule replaces the one that it was selected in.
   * @param {Replay | null} replaced
   * @param {Replay} replay
   */
  carryOver(replaced, replay) {
    if (this.value?.replay !== replaced) return;
    const { node } = this.value;
    this.set(node && { replay, node, span: firstOperation(replay, node) });
  }
}

/**
 * A node's name, to be clicked.
 * @param {DagNode} node
 * @param {() => void} onclick
 */
export function nodeLink({ name }, onclick) {
  const attributes = { type: "button", class: "link node-link", title: name, onclick };
  return html("button", attributes, html("bdi", {}, name));
}
