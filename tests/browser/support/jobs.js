// Jobs for the scenarios, and the parameters that decide how they run.

import { EXAMPLES } from "../../../server/dashboard/static/submit/examples.js";

/** The search soon beats its baseline, and never proves it optimal. */
export const STENCIL = EXAMPLES[0].text();

export const AT_ONCE = { solver: "baseline", wait: 60 };
export const UNTIL_STOPPED = { solver: "search", time_limit: 600 };

/**
 * One processor loads `input` (0 to 2), passes a barrier (to 7), computes `result` (to 17), saves
 * it (to 20) and passes the last barrier (to 25).
 */
export function twoNodes(input = "input", result = "result") {
  const nodes = [
    { id: input, memory: 2 },
    { id: result, compute: 10, memory: 3 },
  ];
  const architecture = { processors: 1, memory: 8, L: 5 };
  return JSON.stringify({ dag: { nodes, edges: [[input, result]] }, architecture });
}
