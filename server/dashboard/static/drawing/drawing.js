// The card with the drawing of a small job's DAG, in the colours of the best schedule.

import { fetchJson, hasStatus, jobPath, messageOf } from "../api/client.js";
import { unlessAborted } from "../api/polling.js";
import { fill, html } from "../ui/dom.js";
import { SERIES_COLOURS, seriesLook } from "../ui/plotting.js";
import { card, legendKey, zoomButtons } from "../ui/widgets.js";
import { Frame } from "./frame.js";
import { Picture } from "./picture.js";

/** @import { Layout, Status } from "../api/types.js" */
/** @import { DagNode, Instance } from "../schedule/instance.js" */
/** @import { Replay } from "../schedule/replay.js" */
/** @import { Selection } from "../selection/selection.js" */

/** The server lays out no larger DAG. */
export const MOST_NODES_TO_DRAW = 500;

const ZOOM_STEP = 1.5;
const HELP = "Edges run from left to right. Click a node to select it. Drag or scroll to pan.";

/** @param {number} processors */
function legend(processors) {
  const keys = Array.from({ length: Math.min(processors, SERIES_COLOURS) }, (_, first) => {
    const sharing = [first, first + SERIES_COLOURS].filter((p) => p < processors);
    const more = first + 2 * SERIES_COLOURS < processors ? ", …" : "";
    return legendKey(`box ${seriesLook(first)}`, sharing.map((p) => `P${p}`).join(", ") + more);
  });
  const others = [legendKey("box input", "Input"), legendKey("box outlined", "Critical path")];
  return html("div", { class: "legend" }, keys, others);
}

/**
 * Asks for the layout once. A failure is not retried: the server may lack Graphviz, or have given
 * up on this DAG after seconds of work.
 * @param {Status} job
 * @param {Instance} instance
 * @param {Selection} selection
 * @param {AbortSignal} signal
 */
export function drawing(job, instance, selection, signal) {
  const element = html("div");
  /** @type {Replay | null} */
  let best = null;
  let paint = () => {};

  /** @param {string} text */
  const say = (text) => fill(element, html("p", { class: "muted undrawn" }, text));

  /** @param {Layout} layout */
  function draw(layout) {
    const picture = new Picture(layout, instance, (node) => best && selection.goTo(best, node));
    const frame = new Frame(picture);
    const zoom = zoomButtons(
      (factor) => frame.zoom(factor),
      ZOOM_STEP,
      () => frame.fit(),
    );
    const help = html("p", { class: "hint" }, HELP);
    fill(element, card("Graph", zoom, legend(instance.processors), frame.element, help));
    paint = () => best && picture.show(best, selection.value?.node ?? null);
    frame.open();
    const pathStart = instance.criticalPath.at(0);
    frame.reveal(pathStart && picture.rectangleOf(pathStart));
    /** @type {DagNode | null | undefined} A better schedule keeps the node, and must not scroll. */
    let revealed;
    selection.subscribe((selected) => {
      paint();
      if (selected?.node && selected.node !== revealed)
        frame.reveal(picture.rectangleOf(selected.node));
      revealed = selected?.node;
    }, signal);
  }

  /** @param {unknown} error */
  function explain(error) {
    const reason = hasStatus(error, 413) ? "it is too large to lay out" : messageOf(error);
    say(`The graph is not drawn: ${reason}.`);
  }

  say("Drawing the graph…");
  fetchJson(jobPath(job.id, "layout"), { signal }).then(draw).catch(unlessAborted(signal, explain));

  /** @param {Replay} replay */
  function update(replay) {
    best = replay;
    paint();
  }
  return { element, update };
}
