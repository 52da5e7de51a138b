// What a user can do to a job: stop it, delete it, run it longer, and download its schedule.

import { fetchBlob, fetchJson, jobPath, newRequestKey, send } from "../api/client.js";
import { server } from "../api/session.js";
import { ask } from "../ui/dialogs.js";
import { html } from "../ui/dom.js";
import { titleOf } from "./status.js";

/** @import { Status } from "../api/types.js" */

/** @param {Status} job */
export async function cancelJob({ id }) {
  await send(jobPath(id, "cancel"), { method: "POST" });
}

/**
 * Asks for confirmation, and resolves to whether the job was deleted.
 * @param {Status} job
 */
export async function deleteJob(job) {
  const question = { title: "Delete this job?", verb: "Delete", look: "primary danger" };
  const name = html("strong", {}, titleOf(job));
  if (!(await ask(question, html("p", {}, name, " and its schedules will be gone for good."))))
    return false;
  await send(jobPath(job.id), { method: "DELETE" });
  return true;
}

/**
 * Asks for how long, submits the same input with this job's best schedule as the start, and opens
 * the new job. The limits that could end it at once are lifted.
 * @param {Status} job
 */
export async function runLonger(job) {
  const longest = server.value?.limits.time_limit || Infinity;
  const value = Math.min(Math.max(3 * job.time_limit, 10), longest);
  const seconds = html("input", { type: "number", min: 0.001, step: "any", required: true, value });
  const confirmed = await ask(
    { title: "Run longer from here", verb: "Start", look: "primary" },
    html("p", {}, "A new job starts from this one's best schedule, so it cannot do worse."),
    html("label", { class: "field" }, "Time limit, in seconds", seconds),
  );
  if (!confirmed) return;

  const lifted = { stall_limit: "null", gap_limit: "null", work_limit: "null", cache: "false" };
  const body = await fetchBlob(jobPath(job.id, "input"));
  const solver = JSON.parse(await body.text()).options.solver === "baseline" ? "auto" : "";
  /** @type {Status} */
  const next = await fetchJson("v1/jobs", {
    method: "POST",
    query: { ...lifted, solver, warm_start: job.id, time_limit: seconds.value },
    headers: { "Idempotency-Key": newRequestKey() },
    body,
  });
  location.hash = `#/jobs/${next.id}`;
}
