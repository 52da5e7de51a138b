// Picks what to paint of a row. Spans too thin to see are pooled into columns, so the number of
// things to paint is bounded by the pixels, however long the schedule.

import { indexAt, isCritical, isOperationOn } from "../schedule/spans.js";

/** @import { DagNode } from "../schedule/instance.js" */
/** @import { Activity, Span } from "../schedule/replay.js" */

/** @type {Activity[]} As they are stacked in a column, from the bottom. */
export const ACTIVITIES = ["compute", "recompute", "save", "load", "barrier", "wait"];

/** How many consecutive spans are summed in advance into one block. */
const BLOCK = 16;

/**
 * @typedef {object} Column Consecutive thin spans, painted together as one stacked bar.
 * @property {number} start
 * @property {number} end
 * @property {number[]} times Spent on each of the ACTIVITIES.
 * @property {number} held The peak of fast memory.
 * @property {boolean} dimmed
 * @property {boolean} critical Whether it computes a node of the critical path.
 */

/**
 * During a search, everything is dimmed except the operations on the nodes that were found.
 * @param {Span} span
 * @param {Set<DagNode> | null} found
 */
export function isDimmed(span, found) {
  return found !== null && !isOperationOn(span, found);
}

/**
 * @param {number} start
 * @returns {Column}
 */
function emptyColumn(start) {
  const times = ACTIVITIES.map(() => 0);
  return { start, end: start, times, held: 0, dimmed: true, critical: false };
}

/**
 * @param {Column} column
 * @param {Span} span
 * @param {Set<DagNode> | null} found
 */
function addSpan(column, span, found) {
  column.times[ACTIVITIES.indexOf(span.activity)] += span.end - span.start;
  column.held = Math.max(column.held, span.held);
  column.dimmed &&= isDimmed(span, found);
  column.critical ||= isCritical(span);
  column.end = span.end;
}

/**
 * @param {Column} column
 * @param {Column} block
 */
function addBlock(column, block) {
  block.times.forEach((time, activity) => (column.times[activity] += time));
  column.held = Math.max(column.held, block.held);
  column.dimmed &&= block.dimmed;
  column.critical ||= block.critical;
  column.end = block.end;
}

/** One processor's spans. Blocks of them are summed in advance, which speeds up zoomed-out views. */
export class PooledRow {
  #spans;
  #found;
  /** @type {Column[]} */
  #blocks = [];

  /**
   * @param {Span[]} spans
   * @param {Set<DagNode> | null} found
   */
  constructor(spans, found) {
    this.#spans = spans;
    this.#found = found;
    spans.forEach((span, index) => {
      addSpan((this.#blocks[Math.floor(index / BLOCK)] ??= emptyColumn(span.start)), span, found);
    });
  }

  /**
   * Pools the spans from `first` on, until a wide one follows or the column is twice `thinnest`.
   * @param {number} first
   * @param {number} thinnest
   */
  #pool(first, thinnest) {
    const column = emptyColumn(this.#spans[first].start);
    let next = first;
    while (next < this.#spans.length && column.end - column.start < 2 * thinnest) {
      const span = this.#spans[next];
      const block = next % BLOCK === 0 && this.#blocks[next / BLOCK];
      if (span.end - span.start >= thinnest) break;
      if (block && block.end - block.start < thinnest) {
        addBlock(column, block);
        next += BLOCK;
      } else {
        addSpan(column, span, this.#found);
        next++;
      }
    }
    return { column, next };
  }

  /**
   * @param {{start: number, end: number}} view
   * @param {number} thinnest The least time that is painted as a span of its own; above 0.
   */
  inView(view, thinnest) {
    const row = this.#spans;
    const spans = [];
    const columns = [];
    let index = indexAt(row, view.start);
    while (index < row.length && row[index].start < view.end) {
      if (row[index].end - row[index].start >= thinnest) {
        spans.push(row[index++]);
      } else {
        const { column, next } = this.#pool(index, thinnest);
        columns.push(column);
        index = next;
      }
    }
    return { spans, columns };
  }
}
