// Draws a batch's cost over processors as SVG, with a line for each memory. If all its machines have
// the same number of processors, it draws one line over memory.

import { svg } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { bottomLabel, chartKey, costAxis, MARGIN, marker, seriesLook } from "../ui/plotting.js";
import { ascending, memoryOf } from "./points.js";

/** @import { Status } from "../api/types.js" */
/** @import { Units } from "../ui/units.js" */
/** @import { Solved } from "./points.js" */

/** The room that a character of a label on the horizontal axis needs, in pixels. */
const CHARACTER_WIDTH = 7;

/**
 * One of the two things that a sweep varies.
 * @typedef {object} Dimension
 * @property {string} name
 * @property {(job: Status) => number} of
 * @property {number[]} values Ascending.
 * @property {(value: number) => string} tick
 * @property {(value: number) => string} legend
 */

/**
 * What runs along the horizontal axis, and what tells the lines apart. It goes by all machines, so
 * the chart keeps its shape while their jobs end.
 * @param {Status[]} points
 * @param {Units} units
 * @returns {{across: Dimension, lines: Dimension}}
 */
export function dimensionsOf(points, units) {
  /** @type {(dimension: Omit<Dimension, "values">) => Dimension} */
  const withValues = (dimension) => ({
    ...dimension,
    values: [...new Set(points.map(dimension.of))].sort(ascending),
  });
  const processors = withValues({
    name: "processors",
    of: ({ problem }) => problem.processors,
    tick: format.number,
    legend: (count) => format.count(count, "processor"),
  });
  const memory = withValues({
    name: "memory",
    of: memoryOf,
    tick: (size) => (size === Infinity ? "no limit" : units.size(size)),
    legend: (size) => units.memoryLimit(size),
  });
  return processors.values.length === 1
    ? { across: memory, lines: processors }
    : { across: processors, lines: memory };
}

/**
 * Spaces the values evenly, since a sweep's tend to double and one may be "no limit". Labels only
 * as many as fit.
 * @param {Dimension} across
 * @param {number} width
 */
function machineAxis({ values, tick }, width) {
  const step = (width - MARGIN.left - MARGIN.right) / values.length;
  const at = (/** @type {number} */ value) => MARGIN.left + (values.indexOf(value) + 0.5) * step;
  const longest = Math.max(...values.map((value) => tick(value).length));
  const every = Math.ceil(((longest + 1) * CHARACTER_WIDTH) / step);
  const labelled = values.filter((_, index) => index % every === 0);
  return { at, labels: labelled.map((value) => bottomLabel(at(value), tick(value))) };
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} r
 */
export function kneeRing(x, y, r = 10) {
  return svg("circle", { class: "knee", cx: x, cy: y, r });
}

/**
 * @param {Solved[]} solved At least one.
 * @param {Solved} knee
 * @param {{across: Dimension, lines: Dimension, units: Units, width: number}} view
 */
export function plot(solved, knee, { across, lines, units, width }) {
  const cost = costAxis(0, Math.max(...solved.map((job) => job.cost)), units, width);
  const machine = machineAxis(across, width);
  /** @type {(job: Solved) => [number, number]} */
  const position = (job) => [machine.at(across.of(job)), cost.at(job.cost)];
  /** @type {(job: Solved, series: number) => SVGElement} The table has these links for keyboards. */
  const point = (job, series) => {
    const name = `${across.legend(across.of(job))}, ${lines.legend(lines.of(job))}`;
    const tooltip = svg("title", {}, `${name}: ${units.time(job.cost)}`);
    const link = { href: `#/jobs/${job.id}`, tabindex: -1 };
    return svg("a", link, tooltip, marker(series, ...position(job)));
  };

  const drawn = lines.values.map((value, index) => {
    const series = index + 1; // series 0 is grey
    const jobs = solved.filter((job) => lines.of(job) === value);
    const points = jobs.flatMap(position).join(" ");
    return {
      line: svg("polyline", { class: `series-line ${seriesLook(series)}`, points }),
      markers: jobs.map((job) => point(job, series)),
      key: chartKey(marker(series, 0, 0), lines.legend(value)),
    };
  });
  const elements = [
    ...cost.grid,
    ...machine.labels,
    ...drawn.map(({ line }) => line),
    ...drawn.flatMap(({ markers }) => markers),
    kneeRing(...position(knee)),
  ];
  return { elements, keys: drawn.map(({ key }) => key) };
}
