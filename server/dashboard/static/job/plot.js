// Draws a job's cost and lower bound over time as SVG.

import { svg } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { bottomLabel, costAxis, MARGIN, marker } from "../ui/plotting.js";
import { linearTicks } from "../ui/ticks.js";
import { Units } from "../ui/units.js";
import { referenceOf } from "./reference.js";

/** @import { Incumbent, Status } from "../api/types.js" */

const MARKER_SPACING = 6;
const RUN_OUT = 24; // past the end of time, so that the last levels can be seen

/** @typedef {{x: number, y: number, incumbent: Incumbent}} Point */
/** @typedef {{elapsed: number, bound: number}} Bound A lower bound, and a time by which it held. */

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
  const reference = referenceOf(job);
  const time = timeAxis(first.elapsed, now, width, logarithmic);
  const levels = [bounds[0]?.bound ?? 0, first.cost, reference?.cost ?? first.cost];
  const cost = costAxis(Math.min(...levels), Math.max(...levels), new Units(job), width);
  const right = width - MARGIN.right;

  /** @type {Point[]} */
  const points = incumbents.map((incumbent) => {
    return { x: time.at(incumbent.elapsed), y: cost.at(incumbent.cost), incumbent };
  });
  const elements = [
    ...cost.grid,
    ...time.ticks.map(({ value, label }) => bottomLabel(time.at(value), label)),
    reference && cost.level("reference-line", reference.cost),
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
