// The top of a job's page: its name and state, what can be done to it, and its main figures.

import { mayChange } from "../api/session.js";
import { actionButton } from "../ui/dialogs.js";
import { html, refill } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { facts, notice } from "../ui/widgets.js";
import { cancelJob, deleteJob, runLonger } from "./actions.js";
import { activityOf, gainOf, isLive, progressBar, stateBadge, titleOf } from "./status.js";

/** @import { Status } from "../api/types.js" */

/** @param {Status} job */
function description({ owner, created_at: created, problem }) {
  const memory =
    problem.memory === null ? "no memory limit" : `r = ${format.number(problem.memory)}`;
  return [
    `${format.count(problem.nodes, "node")}, ${format.count(problem.edges, "edge")}`,
    format.count(problem.processors, "processor"),
    `${memory} (r₀ = ${format.number(problem.min_memory)})`,
    `submitted ${format.dateTime(created)}${owner ? ` by ${owner}` : ""}`,
  ].join(" · ");
}

/** @param {Status} job */
function figures(job) {
  const gap = job.optimal ? "Optimal" : format.percent(job.gap);
  const limit = `of ${format.duration(job.time_limit)}`;
  return facts("tiles", [
    ["Cost", format.number(job.cost), job.cost_model === "sync" ? "synchronous" : "asynchronous"],
    [
      "Gain",
      format.percent(gainOf(job)),
      `over the baseline’s ${format.number(job.baseline_cost)}`,
    ],
    ["Gap", gap, `to the lower bound of ${format.number(job.lower_bound)}`],
    ["Time", format.duration(job.elapsed), job.state === "running" ? progressBar(job) : limit],
  ]);
}

/** @param {Status} job As it was first seen. */
export function summary(job) {
  const stop = actionButton("Stop and keep the best", () => cancelJob(job), "primary");
  const longer = actionButton("Run longer from here", () => runLonger(job));
  const remove = actionButton("Delete", removeAndLeave, "danger");
  async function removeAndLeave() {
    if (await deleteJob(job)) location.hash = "#/";
  }

  const state = html("p", { class: "state", role: "status" });
  const about = html("p", { class: "muted" });
  const notices = html("div", { class: "notices" });
  const tiles = html("div");
  const heading = html(
    "div",
    { class: "page-heading" },
    html("div", {}, html("div", { class: "title" }, html("h1", {}, titleOf(job)), state), about),
    html("div", { class: "actions" }, stop, longer, remove),
  );

  /** @param {Status} latest */
  function update(latest) {
    job = latest;
    stop.hidden = !isLive(job) || !mayChange(job);
    stop.textContent = job.cost === null ? "Cancel" : "Stop and keep the best";
    longer.hidden = isLive(job) || job.cost === null || job.optimal;
    remove.hidden = !mayChange(job);
    refill(state, stateBadge(job), html("span", { class: "muted" }, activityOf(job)));
    refill(about, description(job));
    const warnings = job.warnings.map((text) => notice("warning", text));
    refill(notices, job.error && notice("error", job.error.detail), warnings);
    refill(tiles, figures(job));
  }
  return { elements: [heading, notices, tiles], update };
}
