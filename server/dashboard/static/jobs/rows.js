// The table of jobs. Rows are kept by id and changed in place, so a refresh keeps the focus.

import { mayChange } from "../api/session.js";
import { cancelJob, deleteJob } from "../job/actions.js";
import { gainOf, machineOfRun, shorterOrLonger } from "../job/reference.js";
import { activityOf, batchLink, isLive, progressBar, stateBadge, titleOf } from "../job/status.js";
import { actionButton } from "../ui/dialogs.js";
import { html, refill } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { Units } from "../ui/units.js";

/** @import { Status } from "../api/types.js" */
/** @import { Child } from "../ui/dom.js" */

/** @param {...Child} children */
const detail = (...children) => html("div", { class: "detail" }, ...children);

/**
 * The gain over the baseline, or how the prediction compares with the measured run.
 * @param {Status} job
 */
function gainCell(job) {
  const { measured, problem } = job;
  const gain = gainOf(job);
  if (!measured) return format.percent(gain);
  const run = `measured ${new Units(job).time(measured.cost)}`;
  const sameMachine = measured.processors === problem.processors;
  return [
    gain === null ? format.UNKNOWN : shorterOrLonger(gain),
    detail(sameMachine ? run : `${run} ${machineOfRun(measured)}`),
  ];
}

/** @type {Record<string, (job: Status) => Child | Child[]>} */
const COLUMNS = {
  Job: (job) => [
    html("a", { href: `#/jobs/${job.id}` }, titleOf(job)),
    detail(
      `${format.count(job.problem.nodes, "node")} · P = ${job.problem.processors}`,
      job.batch && " · batch ",
      batchLink(job),
    ),
  ],
  Submitted: ({ created_at: datetime, owner }) => [
    html("time", { datetime, title: format.dateTime(datetime) }, format.ago(datetime)),
    owner && detail(`by ${owner}`),
  ],
  State: (job) => [
    stateBadge(job),
    detail(job.state === "running" && progressBar(job), activityOf(job)),
  ],
  Cost: (job) => [new Units(job).time(job.cost), job.measured && detail("predicted")],
  Gain: gainCell,
  Gap: (job) => (job.optimal ? "optimal" : format.percent(job.gap)),
};

/**
 * The buttons last as long as the row, so that one keeps its focus when the job's state changes.
 * @param {Status} job As it was first seen.
 * @param {() => void} onChange
 */
function jobRow(job, onChange) {
  /** @type {(label: string, action: (job: Status) => Promise<unknown>) => HTMLElement} */
  const offer = (label, action) => {
    const element = actionButton(label, () => action(job).then(onChange), "quiet");
    element.ariaLabel = `${label} ${titleOf(job)}`;
    return element;
  };
  const cancel = offer("Cancel", cancelJob);
  const remove = offer("Delete", deleteJob);
  const element = html(
    "tr",
    {},
    Object.keys(COLUMNS).map((label) => html("td", { "data-column": label })),
    html("td", { "data-column": "Actions" }, cancel, remove),
  );

  /** @param {Status} latest */
  function update(latest) {
    Object.values(COLUMNS).forEach((show, cell) => refill(element.cells[cell], show(latest)));
    cancel.hidden = !isLive(latest) || !mayChange(latest);
    remove.hidden = !mayChange(latest);
  }
  return { element, update };
}

/** @param {() => void} onChange Called when the user has changed a job. */
export function jobTable(onChange) {
  const labels = [...Object.keys(COLUMNS), "Actions"];
  const headings = labels.map((label) => html("th", { scope: "col", "data-column": label }, label));
  const body = html("tbody");
  const element = html(
    "table",
    { class: "jobs" },
    html("thead", {}, html("tr", {}, headings)),
    body,
  );
  /** @type {Map<string, ReturnType<typeof jobRow>>} */
  let rows = new Map();

  /** @param {Status[]} jobs */
  function show(jobs) {
    const before = rows;
    rows = new Map(jobs.map((job) => [job.id, before.get(job.id) ?? jobRow(job, onChange)]));
    for (const [id, row] of before) if (!rows.has(id)) row.element.remove();
    [...rows.values()].forEach((row, index) => {
      const there = body.rows[index] ?? null;
      if (there !== row.element) body.insertBefore(row.element, there);
      row.update(jobs[index]);
    });
  }
  return { element, show };
}
