// Picks what to paint of a lane. Spans too thin to see are pooled into columns, so the number of
// things to paint is bounded by the pixels, however long the schedule.

import { indexAt } from "./spans.js";

/** @import { Activity, DagNode, Span } from "../schedule/replay.js" */

/** @type {Activity[]} As they are stacked in a column, from the bottom. */
export const ACTIVITIES = ["compute", "recompute", "save", "load", "barrier", "wait"];

/**
 * @typedef {object} Column
 * @property {number} start
 * @property {number} end
 * @property {number[]} times Spent on each of the ACTIVITIES.
 * @property {number} held The peak of fast memory.
 * @property {boolean} dimmed
 */

/**
 * During a search, all is dimmed but the operations on the nodes that were found.
 * @param {Span} span
 * @param {Set<DagNode> | null} found
 */
export function isDimmed({ activity, node }, found) {
  return found !== null && !(node && activity !== "wait" && found.has(node));
}

/**
 * Pools the spans from `first` on, until a wide one follows or they are twice as wide as needed.
 * @param {Span[]} lane
 * @param {number} first
 * @param {number} thinnest
 * @param {Set<DagNode> | null} found
 */
function pool(lane, first, thinnest, found) {
  const { start } = lane[first];
  /** @type {Column} */
  const column = { start, end: start, times: ACTIVITIES.map(() => 0), held: 0, dimmed: true };
  let next = first;
  for (; next < lane.length && column.end - start < 2 * thinnest; next++) {
    const span = lane[next];
    if (span.end - span.start >= thinnest) break;
    column.times[ACTIVITIES.indexOf(span.activity)] += span.end - span.start;
    column.held = Math.max(column.held, span.held);
    column.dimmed &&= isDimmed(span, found);
    column.end = span.end;
  }
  return { column, next };
}

/**
 * @param {Span[]} lane
 * @param {{start: number, end: number}} view
 * @param {number} thinnest The least time that is painted as a span of its own; above 0.
 * @param {Set<DagNode> | null} found
 */
export function inView(lane, view, thinnest, found) {
  const spans = [];
  const columns = [];
  let index = indexAt(lane, view.start);
  while (index < lane.length && lane[index].start < view.end) {
    if (lane[index].end - lane[index].start >= thinnest) {
      spans.push(lane[index++]);
    } else {
      const { column, next } = pool(lane, index, thinnest, found);
      columns.push(column);
      index = next;
    }
  }
  return { spans, columns };
}
