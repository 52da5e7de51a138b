// One job's page, live until the job ends.

import { hasStatus, messageOf } from "../api/client.js";
import { unlessAborted } from "../api/polling.js";
import { outage } from "../api/session.js";
import { fill, html, setTitle } from "../ui/dom.js";
import { emptyState, loading } from "../ui/widgets.js";
import { Chart } from "./chart.js";
import { downloads } from "./downloads.js";
import { followJob } from "./follow.js";
import { ScheduleViews } from "./schedules.js";
import { titleOf } from "./status.js";
import { summary } from "./summary.js";

/** @import { Incumbent, Status } from "../api/types.js" */

const TICK_MS = 500;

/**
 * A running job's status as it will be `seconds` later. The server sends no event when only the
 * elapsed time changes, so the page advances the clock itself.
 * @param {Status} job
 * @param {number} seconds
 * @returns {Status}
 */
function advanced(job, seconds) {
  if (job.elapsed === null) return job;
  const elapsed = Math.max(Math.min(job.elapsed + seconds, job.time_limit), job.elapsed);
  return { ...job, elapsed, progress: Math.min(elapsed / job.time_limit, 1) };
}

/**
 * Lays the page out, and returns the function that brings it up to date.
 * @param {HTMLElement} page
 * @param {Status} job
 * @param {AbortSignal} signal
 * @returns {(job: Status, incumbents: Incumbent[]) => void}
 */
function layOut(page, job, signal) {
  setTitle(titleOf(job));
  const top = summary(job);
  const chart = new Chart(job, signal);
  const schedules = new ScheduleViews(job, signal);
  const files = downloads(job, schedules.hasLabels);
  const columns = html("div", { class: "columns" }, chart.element, schedules.comparison);
  fill(page, top.elements, schedules.analysis, columns, schedules.timeline, files);
  return (latest, incumbents) => {
    top.update(latest);
    chart.update(latest, incumbents);
    schedules.update(latest);
    files.hidden = latest.incumbents === 0;
  };
}

/** @param {unknown} error */
function failure(error) {
  const gone = hasStatus(error, 404);
  return emptyState(
    gone ? "There is no such job" : "This job cannot be shown",
    html("p", {}, gone ? "It may have been deleted, or have expired." : messageOf(error)),
    html("a", { href: "#/" }, "See all jobs"),
  );
}

/**
 * @param {string} id
 * @param {AbortSignal} signal
 */
export function jobPage(id, signal) {
  setTitle("Job");
  const page = html("div", { class: "stack" }, loading());
  /** @type {ReturnType<typeof layOut> | undefined} */
  let update;
  let clock = 0;
  const stopClock = () => clearInterval(clock);
  signal.addEventListener("abort", stopClock);

  /** @type {(job: Status, incumbents: Incumbent[]) => void} */
  const show = (job, incumbents) => {
    const heardAt = performance.now();
    const tick = () => {
      if (!outage.value) update?.(advanced(job, (performance.now() - heardAt) / 1000), incumbents);
    };
    update ??= layOut(page, job, signal);
    update(job, incumbents);
    stopClock();
    if (job.state === "running" && !signal.aborted) clock = setInterval(tick, TICK_MS);
  };

  followJob(id, show, signal)
    .catch(unlessAborted(signal, (error) => fill(page, failure(error))))
    .finally(stopClock);
  return page;
}
