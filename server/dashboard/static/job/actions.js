// What a user can do to a job: stop it, delete it, run it longer, and download its schedule.

import { fetchBlob, fetchJson, jobPath, newRequestKey, send } from "../api/client.js";
import { server } from "../api/session.js";
import { actionButton, ask } from "../ui/dialogs.js";
import { html } from "../ui/dom.js";
import { card } from "../ui/widgets.js";
import { titleOf } from "./status.js";

/** @import { Status } from "../api/types.js" */

const EXPORTS = [
  { format: "json", label: "JSON", extension: "json" },
  { format: "csv", label: "CSV", extension: "csv" },
  { format: "svg", label: "SVG timeline", extension: "svg" },
  { format: "dot", label: "Graphviz DOT", extension: "dot" },
  { format: "trace", label: "Perfetto trace", extension: "trace.json" },
];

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

/**
 * Goes through fetch, because a plain link cannot carry the token.
 * @param {string} path
 * @param {Record<string, string>} query
 * @param {string} filename
 */
async function download(path, query, filename) {
  const bytes = await fetchBlob(path, { query });
  // Typed as plain bytes, an SVG cannot be opened as a document of this origin.
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  html("a", { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Status} job */
export function downloads(job) {
  const stem =
    titleOf(job)
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 60)
      .replace(/^-|-$/g, "") || job.id;
  /** @type {(label: string, part: string, query: Record<string, string>, ext: string) => Node} */
  const offer = (label, part, query, ext) =>
    actionButton(label, () => download(jobPath(job.id, part), query, `${stem}.${ext}`));
  /** @type {(title: string, buttons: Node[]) => Node} */
  const group = (title, buttons) =>
    html("div", {}, html("h3", {}, title), html("div", { class: "actions" }, buttons));

  const best = EXPORTS.map(({ format, label, extension }) =>
    offer(label, "schedule", { format }, `schedule.${extension}`),
  );
  const others = [
    offer("Baseline schedule", "schedule", { which: "baseline" }, "baseline.json"),
    offer("Job as it was read", "input", {}, "job.json"),
  ];
  const groups = [group("Best schedule", best), group("For comparison, as JSON", others)];
  return card("Downloads", null, html("div", { class: "downloads" }, groups));
}
