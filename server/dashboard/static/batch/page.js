// A batch's page: the same DAG on several machines, and which of them is enough. It is live.

import { fetchJson, messageOf } from "../api/client.js";
import { poll, unlessAborted } from "../api/polling.js";
import { costTerm, machineOfRun } from "../job/reference.js";
import { isLive, stateBadge, titleOf } from "../job/status.js";
import { fill, html, refill, setTitle } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { Units } from "../ui/units.js";
import { card, emptyState, loading, notice, table } from "../ui/widgets.js";
import { batchChart } from "./chart.js";
import { isSolved, kneeOf, pointsOf, variedType } from "./points.js";

/** @import { Status } from "../api/types.js" */

/** @typedef {ReturnType<typeof kneeOf>} Knee */

const PAGE_SIZE = 1000; // the most that the server gives
const POLL_MS = 1500;

/**
 * @param {string} batch
 * @param {AbortSignal} signal
 */
async function fetchJobs(batch, signal) {
  /** @type {Status[]} */
  const jobs = [];
  let cursor = "";
  do {
    const query = { batch, limit: String(PAGE_SIZE), cursor };
    const page = await fetchJson("v1/jobs", { query, signal });
    jobs.push(...page.jobs);
    cursor = page.next;
  } while (cursor);
  return jobs;
}

/**
 * Leaves memory out if no machine of the batch limits it.
 * @param {Status} job
 * @param {Status[]} points
 */
function machineOf(job, points) {
  const processors = format.count(job.problem.processors, "processor");
  if (points.every(({ problem }) => problem.memory === null)) return processors;
  return `${processors} with ${new Units(job).memoryLimit(job.problem.memory)}`;
}

/** @param {Status[]} points At least one. */
function description(points) {
  const [{ name, problem, measured }] = points;
  const time = measured && new Units(points[0]).time(measured.cost);
  const varied = variedType(points);
  const parts = [
    name,
    format.count(problem.nodes, "node"),
    format.count(points.length, "machine"),
    varied !== null && `processors and memory are those of the type ${varied}`,
    measured && `measured ${time} ${machineOfRun(measured)}`,
  ];
  return parts.filter(Boolean).join(" · ");
}

/**
 * A headline, and the figures behind it.
 * @param {Status[]} points
 * @param {Knee | null} knee
 */
function conclusion(points, knee) {
  if (!knee) return ["No job has a schedule."];
  const { job, lowest, isLargest, more } = knee;
  const units = new Units(job);
  const machine = machineOf(job, points);
  const cost = `The ${job.measured ? "prediction" : "cost"} there is ${units.time(job.cost)}`;
  if (points.filter(isSolved).length === 1)
    return [`Only one machine has a cost: ${machine}.`, `${cost}.`];
  if (isLargest)
    return [`The cost is still falling at ${machine}, the largest machine.`, `${cost}.`];
  const rank =
    job.cost === lowest ? "which is the lowest" : `and the lowest is ${units.time(lowest)}`;
  return [`Past ${machine}, ${more} little.`, `${cost}, ${rank}.`];
}

/**
 * @param {Status[]} points At least one.
 * @param {Knee | null} knee
 */
function machineTable(points, knee) {
  const units = new Units(points[0]);
  const rows = points.map((job) => {
    const excess = knee?.lowest && job.cost !== null ? job.cost / knee.lowest - 1 : null;
    const link = html(
      "a",
      { href: `#/jobs/${job.id}`, title: titleOf(job) },
      machineOf(job, points),
    );
    return [
      job === knee?.job ? html("strong", { class: "enough" }, link) : link,
      units.time(job.cost),
      format.percent(excess),
      stateBadge(job),
    ];
  });
  const columns = ["Machine", costTerm(points[0]), "Above the lowest", "State"];
  return card("Jobs", null, table("figures machines", columns, rows));
}

/**
 * @param {string} batch
 * @param {AbortSignal} signal
 */
export function batchPage(batch, signal) {
  setTitle(`Batch ${batch}`);
  const about = html("p", { class: "muted" });
  const message = html("div", {}, loading());
  const verdict = html("div", { class: "card conclusion", role: "status" });
  const chart = batchChart(signal);
  const machines = html("div");
  const results = html("div", { class: "stack", hidden: true }, verdict, chart.element, machines);

  /** @param {Status[]} jobs */
  function show(jobs) {
    const points = pointsOf(jobs);
    const empty = points.length === 0;
    const gone = html("p", {}, "They may have been deleted, or have expired.");
    results.hidden = empty;
    refill(message, empty && emptyState("This batch has no jobs", gone));
    refill(about, !empty && description(points));
    if (empty) return;

    const solved = points.filter(isSolved);
    const knee = solved.length > 0 ? kneeOf(solved) : null;
    const [headline, evidence] = conclusion(points, knee);
    const live = jobs.filter(isLive).length;
    const caveat = `This may change: ${format.count(live, "job")} still to end.`;
    refill(
      verdict,
      html("h2", {}, headline),
      evidence && html("p", {}, evidence),
      live > 0 && html("p", { class: "muted" }, caveat),
    );
    chart.update(points, knee?.job);
    refill(machines, machineTable(points, knee));
  }

  poll(async () => show(await fetchJobs(batch, signal)), POLL_MS, signal).catch(
    unlessAborted(signal, (error) => fill(message, notice("error", messageOf(error)))),
  );
  const heading = html(
    "div",
    {},
    html("h1", {}, html("span", { class: "muted" }, "Batch "), batch),
    about,
  );
  return html("div", { class: "stack" }, heading, message, results);
}
