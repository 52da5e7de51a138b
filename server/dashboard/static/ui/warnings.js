// What the server assumed when it read a job. Routine assumptions are folded into one line.

import { html, refill } from "./dom.js";
import * as format from "./format.js";
import { notice } from "./widgets.js";

/** The fold lasts as long as the list, so it stays open while the list is updated. */
export function warningList() {
  const unusual = html("div", { class: "notices" });
  const tally = html("summary");
  const routine = html("ul");
  const fold = html("details", { class: "notes" }, tally, routine);
  const element = html("div", { class: "notices", hidden: true }, unusual, fold);

  /** @param {{warnings: string[], notes: string[]}} job The notes are among the warnings. */
  function show({ warnings, notes }) {
    const notices = warnings.flatMap((text) =>
      notes.includes(text) ? [] : notice("warning", text),
    );
    const items = notes.map((text) => html("li", {}, text));
    refill(unusual, notices);
    refill(tally, format.count(notes.length, "routine assumption"));
    refill(routine, items);
    unusual.hidden = notices.length === 0;
    fold.hidden = notes.length === 0;
    element.hidden = warnings.length === 0;
  }
  return { element, show };
}
