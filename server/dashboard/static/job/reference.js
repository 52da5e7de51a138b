// What a job's cost is compared with: the real run if that was measured, and else the baseline.

import * as format from "../ui/format.js";

/** @import { Measured, Status } from "../api/types.js" */

/**
 * Beside a measured run, a schedule's cost is a prediction.
 * @param {Status} job
 */
export function costTerm({ measured }) {
  return measured ? "Predicted" : "Cost";
}

/**
 * Null if there is no fair comparison, as with a run on another number of processors.
 * @param {Status} job
 */
export function referenceOf({ measured, problem, baseline_cost: baseline }) {
  if (!measured) return baseline === null ? null : { name: "Baseline cost", cost: baseline };
  if (measured.processors !== problem.processors) return null;
  return { name: "Measured run", cost: measured.cost };
}

/**
 * The share of the reference's cost that is saved. A prediction can be the longer, and the share is
 * then negative.
 * @param {Status} job
 */
export function gainOf(job) {
  const reference = referenceOf(job);
  if (job.cost === null || !reference) return null;
  return reference.cost === 0 ? 0 : (reference.cost - job.cost) / reference.cost;
}

/**
 * A prediction against the measured run: "12% shorter".
 * @param {number} gain
 */
export function shorterOrLonger(gain) {
  return gain === 0
    ? "the same"
    : `${format.percent(Math.abs(gain))} ${gain > 0 ? "shorter" : "longer"}`;
}

/** @param {Measured} run */
export function machineOfRun({ processors }) {
  return `on ${processors ? format.count(processors, "processor") : "an unknown number of processors"}`;
}
