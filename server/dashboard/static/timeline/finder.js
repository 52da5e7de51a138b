// The timeline's search box. Enter goes to the next operation on a matching node, Shift + Enter back.

import { findNodes } from "../schedule/instance.js";
import { findOperations } from "../schedule/spans.js";
import { html } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { button } from "../ui/widgets.js";

/** @import { Instance } from "../schedule/instance.js" */
/** @import { Replay, Span } from "../schedule/replay.js" */
/** @import { Shared, Track } from "./track.js" */

/**
 * @param {Instance} instance
 * @param {Shared} shared
 * @param {() => Track[]} shownTracks
 */
export function finder(instance, shared, shownTracks) {
  /** @type {{replay: Replay, span: Span}[]} */
  let matches = [];
  let current = -1;
  const input = html("input", {
    type: "search",
    placeholder: "Find a node",
    "aria-label": "Find a node",
  });
  const tally = html("output", { class: "muted" });

  function search() {
    const found = (shared.found = input.value ? findNodes(instance, input.value) : null);
    matches = shownTracks().flatMap((track) => {
      const { replay } = track;
      track.repool();
      return found && replay ? findOperations(replay, found).map((span) => ({ replay, span })) : [];
    });
    current = -1;
    tally.value = found ? format.count(matches.length, "operation") : "";
  }

  /** @param {number} step */
  function advance(step) {
    if (matches.length === 0) return;
    current = (Math.max(current + step, -1) + matches.length) % matches.length;
    tally.value = `${format.number(current + 1)} of ${format.number(matches.length)}`;
    const { replay, span } = matches[current];
    shared.selection.goTo(replay, span.node, span);
  }

  input.addEventListener("input", search);
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") advance(event.shiftKey ? -1 : 1);
  });
  const next = button("Next", () => advance(1));
  return { search, element: html("div", { class: "finder", role: "search" }, input, next, tally) };
}
