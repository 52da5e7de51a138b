// The parts that the charts share: the axis of cost, markers, and keys for a legend.

import { html, svg } from "./dom.js";

/** @import { Units } from "./units.js" */

export const HEIGHT = 236;
export const MARGIN = { top: 10, right: 14, bottom: 24, left: 56 };

/** Markers differ in shape as well as in colour. */
const SHAPES = [
  "M-4-4h8v8h-8z",
  "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "M0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z",
  "M0-5.5l5.5 10h-11z",
  "M0 5.5l5.5-10h-11z",
];

/** How many colours the style sheet has for series. Further series repeat them. */
export const SERIES_COLOURS = 8;

/**
 * The class that gives an element the colour of a series, as `--series`.
 * @param {number} series
 */
export function seriesLook(series) {
  return `series-${series % SERIES_COLOURS}`;
}

/**
 * @param {number} series
 * @param {number} x
 * @param {number} y
 */
export function marker(series, x, y) {
  const [d, transform] = [SHAPES[series % SHAPES.length], `translate(${x} ${y})`];
  return svg("path", { class: `marker ${seriesLook(series)}`, d, transform });
}

/**
 * The vertical axis: where it puts a cost, and its grid lines with their labels.
 * @param {number} least
 * @param {number} most
 * @param {Units} units
 * @param {number} width Of the chart.
 */
export function costAxis(least, most, units, width) {
  const padding = (most - least || most || 1) * 0.08;
  const [from, to] = [Math.max(least - padding, 0), most + padding];
  const room = HEIGHT - MARGIN.top - MARGIN.bottom;
  /** @param {number} cost */
  const at = (cost) => MARGIN.top + (room * (to - cost)) / (to - from);
  /** @type {(look: string, cost: number) => SVGElement} A line across the chart. */
  const level = (look, cost) =>
    svg("path", { class: look, d: `M${MARGIN.left} ${at(cost)}H${width - MARGIN.right}` });
  const grid = units
    .timeTicks(from, to, 8)
    .flatMap(({ value, label }) => [
      level("grid", value),
      svg("text", { x: MARGIN.left - 8, y: at(value) + 4, "text-anchor": "end" }, label),
    ]);
  return { at, level, grid };
}

/**
 * A label on the horizontal axis.
 * @param {number} x
 * @param {string} label
 */
export function bottomLabel(x, label) {
  return svg("text", { x, y: HEIGHT - 6, "text-anchor": "middle" }, label);
}

/**
 * @param {SVGElement} symbol Centred on the origin.
 * @param {string} meaning
 * @param {string} [remark]
 */
export function chartKey(symbol, meaning, remark) {
  const icon = svg("svg", { viewBox: "-9 -7 18 14", width: 18, "aria-hidden": "true" }, symbol);
  const note = remark && html("span", { class: "muted" }, remark);
  return html("span", { class: "key" }, icon, meaning, note);
}

/**
 * @param {string} look
 * @param {string} meaning
 */
export function lineKey(look, meaning) {
  return chartKey(svg("path", { class: look, d: "M-9 0h18" }), meaning);
}
