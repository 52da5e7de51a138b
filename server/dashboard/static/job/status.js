// How a job's status reads, in the list and on its own page.

import { html } from "../ui/dom.js";
import * as format from "../ui/format.js";

/** @import { Status } from "../api/types.js" */

/** @param {Status} job */
export function isLive({ state }) {
  return state === "queued" || state === "running";
}

/** @param {Status} job */
export function titleOf({ name, id }) {
  return name || id;
}

/** @param {Status} job */
export function batchLink({ batch }) {
  return batch && html("a", { href: `#/batches/${encodeURIComponent(batch)}` }, batch);
}

/** @param {Status} job */
export function stateBadge({ state }) {
  return html("span", { class: `badge ${state}` }, format.sentence(state));
}

/** @param {Status} job */
export function progressBar({ progress }) {
  return html("progress", { value: progress, "aria-label": "Progress" });
}

/** @type {Record<string, string | undefined>} */
const STOP_REASONS = {
  completed: "all stages done",
  optimal: "proved optimal",
  time_limit: "at the time limit",
  stall_limit: "no longer improving",
  gap_limit: "at the gap limit",
  work_limit: "at the work limit",
  cancelled: "stopped on request",
};

/**
 * A few words on what the job is doing, or why it ended.
 * @param {Status} job
 */
export function activityOf(job) {
  if (job.state === "queued") return `number ${format.number(job.queue_position)} in the queue`;
  if (job.state === "running") return job.stage ?? "starting";
  if (job.cached) return "from the cache";
  return STOP_REASONS[job.stop_reason ?? ""] ?? job.stop_reason ?? "";
}
