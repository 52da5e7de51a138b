// Finds spans in a replay, and puts them into words.

import * as format from "../ui/format.js";

/** @import { DagNode, Instance, Replay, Span } from "../schedule/replay.js" */

/** @typedef {{processor: number, index: number}} Place Where a span is in a replay. */

/**
 * The index of the first span that ends after `time`; the row's length if there is none.
 * @param {Span[]} row
 * @param {number} time
 */
export function indexAt(row, time) {
  let low = 0;
  for (let high = row.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (row[middle].end > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The node of this name, or else all whose name contains the text in either case.
 * @param {Instance} instance
 * @param {string} text
 * @returns {Set<DagNode>}
 */
export function findNodes({ nodes }, text) {
  const exact = nodes.get(text);
  if (exact) return new Set([exact]);
  const part = text.toLowerCase();
  return new Set([...nodes.values()].filter(({ name }) => name.toLowerCase().includes(part)));
}

/**
 * Every operation on one of the nodes, earliest first.
 * @param {Replay} replay
 * @param {Set<DagNode>} nodes
 */
export function findOperations({ rows }, nodes) {
  /** @type {(Place & {start: number})[]} */
  const places = [];
  rows.forEach((row, processor) => {
    row.forEach(({ activity, node, start }, index) => {
      if (node && activity !== "wait" && nodes.has(node)) places.push({ processor, index, start });
    });
  });
  return places.sort((a, b) => a.start - b.start);
}

/**
 * A headline, and lines of detail.
 * @param {Replay} replay
 * @param {Place} place
 * @param {number | null} capacity
 */
export function describe(replay, { processor, index }, capacity) {
  const { activity, node, superstep, start, end, held } = replay.rows[processor][index];
  const copies = activity === "recompute" && node && replay.recomputed.get(node);
  const subject = activity === "wait" ? ` for ${node?.name ?? "the slowest processor"}` : "";
  const limit = capacity === null ? "" : ` of ${format.number(capacity)}`;
  return [
    format.sentence(copies ? "compute" : activity) + (subject || (node ? ` ${node.name}` : "")),
    `Processor ${processor}, superstep ${superstep}`,
    `From ${format.number(start)} to ${format.number(end)}, taking ${format.number(end - start)}`,
    `Fast memory: ${format.number(held)}${limit}`,
    ...(copies ? [`Computed ${copies} times in all`] : []),
  ];
}
