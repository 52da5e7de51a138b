// Finds spans in a replay.

/** @import { DagNode } from "./instance.js" */
/** @import { Replay, Span } from "./replay.js" */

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

/** @param {Span} span */
export function isCompute({ activity }) {
  return activity === "compute" || activity === "recompute";
}

/**
 * Whether the span computes a node of the critical path.
 * @param {Span} span
 */
export function isCritical(span) {
  return isCompute(span) && span.node?.critical === true;
}

/**
 * Whether the span computes, saves or loads one of the nodes.
 * @param {Span} span
 * @param {Set<DagNode>} nodes
 */
export function isOperationOn({ activity, node }, nodes) {
  return node !== null && activity !== "wait" && nodes.has(node);
}

/**
 * Every operation on one of the nodes, earliest first.
 * @param {Replay} replay
 * @param {Set<DagNode>} nodes
 */
export function findOperations({ rows }, nodes) {
  const operations = rows.flatMap((row) => row.filter((span) => isOperationOn(span, nodes)));
  return operations.sort((a, b) => a.start - b.start);
}

/**
 * A node's first compute, or an input's first load. An input that nothing reads has neither.
 * @param {Replay} replay
 * @param {DagNode} node
 */
export function firstOperation(replay, node) {
  return (replay.computes.get(node) ?? findOperations(replay, new Set([node]))).at(0) ?? null;
}
