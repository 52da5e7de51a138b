// The best schedule's cost split three ways, beside the baseline's unless the real run was measured.

import { html } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { Units } from "../ui/units.js";
import { legendKey, table } from "../ui/widgets.js";

/** @import { Status } from "../api/types.js" */
/** @import { Instance } from "../schedule/instance.js" */
/** @import { Replay } from "../schedule/replay.js" */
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
 * @typedef {object} Measure A row of the table.
 * @property {string | Node} label
 * @property {(replay: Replay) => number} of
 * @property {boolean} isTime
 */

/**
 * @param {string} total What the sum of the parts is called.
 * @returns {Measure[]}
 */
function measures(total) {
  return [
    ...PARTS.map(({ part, look, label }) => ({
      label: legendKey(look, label),
      of: (/** @type {Replay} */ { split }) => split[part],
      isTime: true,
    })),
    { label: total, of: ({ cost }) => cost, isTime: true },
    { label: "Supersteps", of: ({ supersteps }) => supersteps, isTime: false },
    { label: "Recomputed nodes", of: ({ recomputed }) => recomputed.size, isTime: false },
  ];
}

/**
 * @param {number} before
 * @param {number} after
 * @param {(amount: number) => string} write
 */
function change(before, after, write) {
  const difference = after - before;
  if (Math.abs(difference) <= 1e-9 * before) return html("span", { class: "muted" }, "0");
  return (difference < 0 ? "−" : "+") + write(Math.abs(difference));
}

/**
 * @param {Schedules} schedules
 * @param {Units} units
 */
function againstBaseline({ baseline, best }, units) {
  const rows = measures("Cost").map(({ label, of, isTime }) => {
    const write = (/** @type {number} */ amount) =>
      isTime ? units.time(amount) : format.number(amount);
    return [label, write(of(baseline)), write(of(best)), change(of(baseline), of(best), write)];
  });
  const bars = [...bar("Baseline", baseline, baseline.cost), ...bar("Best", best, baseline.cost)];
  return { bars, columns: ["Part", "Baseline", "Best", "Change"], rows };
}

/**
 * @param {Schedules} schedules
 * @param {Units} units
 */
function predictionAlone({ best }, units) {
  const rows = measures("Total").map(({ label, of, isTime }) =>
    isTime
      ? [label, units.time(of(best)), format.percent(of(best) / (best.cost || 1))]
      : [label, format.number(of(best)), ""],
  );
  return { bars: bar("Predicted", best, best.cost), columns: ["Part", "Predicted", "Share"], rows };
}

/** @param {Status} job */
export function comparisonTitle({ measured }) {
  return measured ? "Where the time goes" : "Where the gain comes from";
}

/**
 * @param {Status} job
 * @param {Instance} instance
 * @param {Schedules} schedules
 */
export function comparison(job, { g, L }, schedules) {
  const units = new Units(job);
  const { bars, columns, rows } = (job.measured ? predictionAlone : againstBaseline)(
    schedules,
    units,
  );
  const transfer = `g = ${units.transferCost(g)}`;
  const meaning =
    job.cost_model === "sync"
      ? `Each phase counts its slowest processor. ${transfer}, L = ${units.time(L)}.`
      : `The time of the processor that ends last; it synchronises by waiting. ${transfer}.`;
  return [
    html("div", { class: "split", "aria-hidden": "true" }, bars),
    table("figures comparison", columns, rows),
    html("p", { class: "hint" }, meaning),
  ];
}
