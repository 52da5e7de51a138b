// Puts a span into words, for its tooltip and for the details of the selection.

import * as format from "../ui/format.js";
import { isCompute, isCritical } from "./spans.js";

/** @import { Units } from "../ui/units.js" */
/** @import { Replay, Span } from "./replay.js" */

/** @param {Span} span */
function headline(span) {
  const { activity, node } = span;
  if (activity === "wait") return `Wait for ${node?.name ?? "the slowest processor"}`;
  const verb = isCompute(span) ? "Compute" : format.sentence(activity);
  return node ? `${verb} ${node.name}` : verb;
}

/**
 * A headline, and lines of detail.
 * @param {Replay} replay
 * @param {Span} span
 * @param {Units} units
 */
export function describe(replay, span, units) {
  const { node, processor, superstep, start, end, held } = span;
  const { name, capacity } = replay.kinds[processor];
  const copies = isCompute(span) && node && replay.recomputed.get(node);
  const limit = capacity === null ? "" : ` of ${units.size(capacity)}`;
  return [
    headline(span),
    `Processor ${processor}${name === null ? "" : ` (${name})`}, superstep ${superstep}`,
    `From ${units.time(start)} to ${units.time(end)}, taking ${units.time(end - start)}`,
    `Fast memory: ${units.size(held)}${limit}`,
    ...(copies ? [`Computed ${copies} times in all`] : []),
    ...(isCritical(span) ? ["On the critical path"] : []),
  ];
}
