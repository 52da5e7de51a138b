// What a compute waited for in a schedule, and what waits for it.

import { isCompute } from "./spans.js";

/** @import { DagNode } from "./instance.js" */
/** @import { Replay, Span } from "./replay.js" */

/** @typedef {{node: DagNode, compute: Span | null}} Neighbour An input has no compute. */

/**
 * Why a compute did not start earlier:
 * - "nothing": it starts at time 0;
 * - "parent": it waited for `node`, or for the transfer of its value;
 * - "processor": its processor was busy with `node`, or only with transfers if that is null;
 * - "barrier": it is the first on its processor in a synchronous superstep.
 * @typedef {{kind: "nothing" | "parent" | "processor" | "barrier", node: DagNode | null}} Cause
 */

/**
 * The parents of a span's node, the one that ended last first and inputs at the end. Of a parent's
 * several computes, the latest before the span on its processor counts, or else the first of all.
 * @param {Replay} replay
 * @param {DagNode} node
 * @param {Span | null} span
 * @returns {Neighbour[]}
 */
export function parentsOf({ computes }, node, span) {
  const parents = node.parents.map((parent) => {
    const all = computes.get(parent) ?? [];
    const local = all.filter((c) => c.processor === span?.processor && c.index < span.index);
    return { node: parent, compute: local.at(-1) ?? all.at(0) ?? null };
  });
  return parents.sort((a, b) => (b.compute?.end ?? -1) - (a.compute?.end ?? -1));
}

/**
 * The children of a span's node, the one that starts first first. Of a child's several computes,
 * the first after the span counts.
 * @param {Replay} replay
 * @param {DagNode} node
 * @param {Span | null} span
 * @returns {Neighbour[]}
 */
export function childrenOf({ computes }, node, span) {
  const children = node.children.map((child) => {
    const all = computes.get(child) ?? [];
    const later = all.find(({ start }) => start >= (span?.end ?? 0));
    return { node: child, compute: later ?? all.at(0) ?? null };
  });
  return children.sort((a, b) => (a.compute?.start ?? 0) - (b.compute?.start ?? 0));
}

/**
 * Goes back along the compute's row, past transfers, to what last held its processor up.
 * @param {Replay} replay
 * @param {Span} compute
 * @param {Neighbour[]} parents As `parentsOf` gives them.
 * @returns {Cause}
 */
export function causeOf({ rows, costModel }, compute, parents) {
  if (compute.start === 0) return { kind: "nothing", node: null };
  if (parents[0]?.compute?.end === compute.start) return { kind: "parent", node: parents[0].node };
  for (let index = compute.index - 1; index >= 0; index--) {
    const earlier = rows[compute.processor][index];
    if (costModel === "sync" && earlier.superstep < compute.superstep)
      return { kind: "barrier", node: null };
    const { activity, node, start, end } = earlier;
    if (end === start || !(isCompute(earlier) || activity === "wait")) continue;
    const rank = parents.findIndex((parent) => parent.node === node);
    if (rank < 0) return { kind: "processor", node };
    if (rank === 0 || activity === "wait") return { kind: "parent", node };
    break; // the parent that ended last did so elsewhere, while this processor made transfers
  }
  return { kind: "processor", node: null };
}
