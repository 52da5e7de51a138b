// Draws a job's cost and lower bound over time as SVG.

import { svg } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { linearTicks } from "../ui/ticks.js";

/** @import { Incumbent, Status } from "../api/types.js" */

export const HEIGHT = 236;
const MARGIN = { top: 10, right: 14, bottom: 24, left: 52 };
const MARKER_SPACING = 6;
const RUN_OUT = 24; // past the end of time, so that the last levels can be seen

/** Stages differ in shape as well as in colour. */
const SHAPES = [
  "M-4-4h8v8h-8z",
  "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "M0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z",
  "M0-5.5l5.5 10h-11z",
  "M0 5.5l5.5-10h-11z",
];

/** @typedef {{x: number, y: number, incumbent: Incumbent}} Point */
/** @typedef {{elapsed: number, bound: number}} Bound A lower bound, and a time by which it held. */

/**
 * @param {number} stage Its place in the order of stages.
 * @param {number} x
 * @param {number} y
 */
export function marker(stage, x, y) {
  const look = stage % SHAPES.length;
  const transform = `translate(${x} ${y})`;
  return svg("path", { class: `marker stage-${look}`, d: SHAPES[look], transform });
}

/**
 * @param {number} first When the first incumbent came.
 * @param {number} last
 * @param {number} width
 * @param {boolean} logarithmic
 */
function timeAxis(first, last, width, logarithmic) {
  const room = width - MARGIN.left - MARGIN.right - RUN_OUT;
  if (!logarithmic) {
    const seconds = linearTicks(0, last, room / 70);
    const ticks = seconds.map(({ value, label }) => ({ value, label: `${label} s` }));
    return { ticks, at: (/** @type {number} */ time) => MARGIN.left + (room * time) / last };
  }
  const least = Math.floor(Math.log10(Math.max(Math.min(first, last / 10), 1e-3)));
  const decades = Math.max(Math.log10(last) - least, 1);
  const ticks = Array.from({ length: Math.floor(decades) + 1 }, (_, decade) => {
    const value = 10 ** (least + decade);
    return { value, label: value < 1 ? format.duration(value) : `${format.compact(value)} s` };
  });
  /** @param {number} time */
  const at = (time) => MARGIN.left + (room * Math.max(Math.log10(time) - least, 0)) / decades;
  return { ticks, at };
}

/**
 * @param {number} least
 * @param {number} most
 */
function costAxis(least, most) {
  const padding = (most - least || most || 1) * 0.08;
  const [from, to] = [Math.max(least - padding, 0), most + padding];
  const room = HEIGHT - MARGIN.top - MARGIN.bottom;
  /** @param {number} cost */
  const at = (cost) => MARGIN.top + (room * (to - cost)) / (to - from);
  return { ticks: linearTicks(from, to, 8), at };
}

/**
 * A line that keeps each level until the next point.
 * @param {string} look
 * @param {{x: number, y: number}[]} points
 * @param {number} right Where the last level ends.
 */
function steps(look, points, right) {
  const moves = points.map(({ x, y }, index) => (index === 0 ? `M${x} ${y}` : `H${x}V${y}`));
  return svg("path", { class: look, d: points.length > 0 ? `${moves.join("")}H${right}` : "" });
}

/**
 * Leaves out the markers that would lie on top of one of the same stage.
 * @param {Point[]} points
 */
function thinned(points) {
  /** @type {Point[]} */
  const kept = [];
  for (const point of points) {
    const last = kept.at(-1);
    const near = last && Math.hypot(point.x - last.x, point.y - last.y) < MARKER_SPACING;
    if (!near || last.incumbent.found_by !== point.incumbent.found_by) kept.push(point);
  }
  return kept;
}

/**
 * @param {Status} job
 * @param {Incumbent[]} incumbents At least one.
 * @param {Bound[]} bounds Rising.
 * @param {{width: number, logarithmic: boolean, stages: string[]}} view
 */
export function plot(job, incumbents, bounds, { width, logarithmic, stages }) {
  const [first, last] = [incumbents[0], incumbents[incumbents.length - 1]];
  const now = Math.max(job.elapsed ?? 0, last.elapsed, 1e-3);
  const baseline = job.baseline_cost ?? first.cost;
  const time = timeAxis(first.elapsed, now, width, logarithmic);
  const cost = costAxis(bounds[0]?.bound ?? 0, Math.max(baseline, first.cost));
  const [left, right] = [MARGIN.left, width - MARGIN.right];

  /** @type {Point[]} */
  const points = incumbents.map((incumbent) => {
    return { x: time.at(incumbent.elapsed), y: cost.at(incumbent.cost), incumbent };
  });
  const elements = [
    ...cost.ticks.flatMap(({ value, label }) => [
      svg("path", { class: "grid", d: `M${left} ${cost.at(value)}H${right}` }),
      svg("text", { x: left - 8, y: cost.at(value) + 4, "text-anchor": "end" }, label),
    ]),
    ...time.ticks.map(({ value, label }) =>
      svg("text", { x: time.at(value), y: HEIGHT - 6, "text-anchor": "middle" }, label),
    ),
    svg("path", { class: "baseline-line", d: `M${left} ${cost.at(baseline)}H${right}` }),
    steps(
      "bound-line",
      bounds.map(({ elapsed, bound }) => ({ x: time.at(elapsed), y: cost.at(bound) })),
      right,
    ),
    steps("cost-line", points, right),
    ...thinned(points).map(({ x, y, incumbent }) =>
      marker(stages.indexOf(incumbent.found_by), x, y),
    ),
  ];
  return { elements, points };
}
