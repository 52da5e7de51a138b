// The top of a job's page: its name and state, what can be done to it, and its main figures.

import { mayChange } from "../api/session.js";
import { actionButton } from "../ui/dialogs.js";
import { html, refill } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { Units } from "../ui/units.js";
import { warningList } from "../ui/warnings.js";
import { facts, notice } from "../ui/widgets.js";
import { cancelJob, deleteJob, runLonger } from "./actions.js";
import { machineInWords } from "./machine.js";
import { costTerm, gainOf, machineOfRun, shorterOrLonger } from "./reference.js";
import { activityOf, batchLink, isLive, progressBar, stateBadge, titleOf } from "./status.js";

/** @import { Status } from "../api/types.js" */

/** @param {Status} job */
function description(job) {
  const { owner, created_at: created, problem } = job;
  const units = new Units(job);
  const text = [
    `${format.count(problem.nodes, "node")}, ${format.count(problem.edges, "edge")}`,
    machineInWords(problem, units),
    `submitted ${format.dateTime(created)}${owner ? ` by ${owner}` : ""}`,
  ].join(" · ");
  return [text, job.batch && " · batch ", batchLink(job)];
}

/**
 * The figure that the cost is compared with.
 * @param {Status} job
 * @param {Units} units
 * @returns {[string, string, string]}
 */
function referenceFigure(job, units) {
  const { measured, problem } = job;
  const gain = gainOf(job);
  if (!measured)
    return ["Gain", format.percent(gain), `over the baseline’s ${units.time(job.baseline_cost)}`];
  const differs = measured.processors && measured.processors !== problem.processors;
  const machine = machineOfRun(measured) + (differs ? `, not ${problem.processors}` : "");
  const verdict = gain === null ? "" : `; the prediction is ${shorterOrLonger(gain)}`;
  return ["Measured run", units.time(measured.cost), machine + verdict];
}

/** @param {Status} job */
function figures(job) {
  const units = new Units(job);
  const model = job.cost_model === "sync" ? "synchronous" : "asynchronous";
  const gap = job.optimal ? "Optimal" : format.percent(job.gap);
  const limit = `of ${format.duration(job.time_limit)}`;
  const progress = job.state === "running" ? progressBar(job) : limit;
  return facts("tiles", [
    [costTerm(job), units.time(job.cost), model],
    referenceFigure(job, units),
    ["Gap", gap, `to the lower bound of ${units.time(job.lower_bound)}`],
    ["Solving time", format.duration(job.elapsed), progress],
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
  const failure = html("div");
  const warnings = warningList();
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
    refill(failure, job.error && notice("error", job.error.detail));
    warnings.show(job);
    refill(tiles, figures(job));
  }
  return { elements: [heading, failure, warnings.element, tiles], update };
}
