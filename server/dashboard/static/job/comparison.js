// The baseline and the best schedule side by side, each with its cost split three ways.

import { html } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { legendKey, table } from "../ui/widgets.js";

/** @import { Instance, Replay } from "../schedule/replay.js" */
/** @import { Schedules } from "./schedules.js" */

const PARTS = /** @type {const} */ ([
  { part: "compute", look: "compute", label: "Compute" },
  { part: "io", look: "load", label: "I/O" },
  { part: "synchronisation", look: "barrier", label: "Synchronisation" },
]);

/**
 * @param {string} title
 * @param {Replay} replay
 * @param {number} fullCost
 */
function bar(title, { split }, fullCost) {
  const pieces = PARTS.map(({ part, look, label }) => {
    const piece = html("i", { class: `swatch ${look}`, title: label });
    piece.style.width = `${(100 * split[part]) / (fullCost || 1)}%`;
    return split[part] > 0 && piece;
  });
  return [html("span", {}, title), html("div", {}, pieces)];
}

/**
 * @param {number} before
 * @param {number} after
 */
function change(before, after) {
  const difference = after - before;
  if (Math.abs(difference) <= 1e-9 * before) return html("span", { class: "muted" }, "0");
  return (difference < 0 ? "−" : "+") + format.number(Math.abs(difference));
}

/**
 * @param {Schedules} schedules
 * @param {Instance} instance
 * @param {"sync" | "async"} costModel
 */
export function comparison({ baseline, best }, { g, L }, costModel) {
  /** @type {(label: string | Node, measure: (replay: Replay) => number) => (string | Node)[]} */
  const row = (label, measure) => {
    const [before, after] = [measure(baseline), measure(best)];
    return [label, format.number(before), format.number(after), change(before, after)];
  };
  const rows = [
    ...PARTS.map(({ part, look, label }) => row(legendKey(look, label), (r) => r.split[part])),
    row("Cost", ({ cost }) => cost),
    row("Supersteps", ({ supersteps }) => supersteps),
    row("Recomputed nodes", ({ recomputed }) => recomputed.size),
  ];
  const bars = [...bar("Baseline", baseline, baseline.cost), ...bar("Best", best, baseline.cost)];
  const meaning =
    costModel === "sync"
      ? `Each phase counts its slowest processor. g = ${format.number(g)}, L = ${format.number(L)}.`
      : `The time of the processor that ends last; it synchronises by waiting. ` +
        `g = ${format.number(g)}.`;
  return [
    html("div", { class: "split", "aria-hidden": "true" }, bars),
    table("comparison", ["Part", "Baseline", "Best", "Change"], rows),
    html("p", { class: "hint" }, meaning),
  ];
}
