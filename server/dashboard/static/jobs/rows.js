// The table of jobs. Rows are kept by id and changed in place, so a refresh disturbs nobody.

import { mayChange } from "../api/session.js";
import { cancelJob, deleteJob } from "../job/actions.js";
import { activityOf, gainOf, isLive, progressBar, stateBadge, titleOf } from "../job/status.js";
import { actionButton } from "../ui/dialogs.js";
import { html, refill } from "../ui/dom.js";
import * as format from "../ui/format.js";

/** @import { Status } from "../api/types.js" */
/** @import { Child } from "../ui/dom.js" */

/** @param {...Child} children */
const detail = (...children) => html("div", { class: "detail" }, ...children);

/**
 * @param {Status} job
 * @param {() => void} onChange
 */
function actions(job, onChange) {
  /** @type {(label: string, action: (job: Status) => Promise<unknown>) => Node} */
  const offer = (label, action) => {
    const element = actionButton(label, () => action(job).then(onChange), "quiet");
    element.ariaLabel = `${label} ${titleOf(job)}`;
    return element;
  };
  return mayChange(job)
    ? [isLive(job) && offer("Cancel", cancelJob), offer("Delete", deleteJob)]
    : [];
}

/** @type {Record<string, (job: Status, onChange: () => void) => Child | Child[]>} */
const COLUMNS = {
  Job: (job) => [
    html("a", { href: `#/jobs/${job.id}` }, titleOf(job)),
    detail(`${format.count(job.problem.nodes, "node")} · P = ${job.problem.processors}`),
  ],
  Submitted: ({ created_at: datetime, owner }) => [
    html("time", { datetime, title: format.dateTime(datetime) }, format.ago(datetime)),
    owner && detail(`by ${owner}`),
  ],
  State: (job) => [
    stateBadge(job),
    detail(job.state === "running" && progressBar(job), activityOf(job)),
  ],
  Cost: (job) => format.number(job.cost),
  Gain: (job) => format.percent(gainOf(job)),
  Gap: (job) => (job.optimal ? "optimal" : format.percent(job.gap)),
  Actions: actions,
};

/** @param {() => void} onChange Called when the user has changed a job. */
export function jobTable(onChange) {
  const labels = Object.keys(COLUMNS);
  const headings = labels.map((label) => html("th", { scope: "col", "data-column": label }, label));
  const body = html("tbody");
  const element = html(
    "table",
    { class: "jobs" },
    html("thead", {}, html("tr", {}, headings)),
    body,
  );
  const newRow = () =>
    html(
      "tr",
      {},
      labels.map((label) => html("td", { "data-column": label })),
    );
  /** @type {Map<string, HTMLTableRowElement>} */
  let rows = new Map();

  /** @param {Status[]} jobs */
  function show(jobs) {
    const before = rows;
    rows = new Map(jobs.map(({ id }) => [id, before.get(id) ?? newRow()]));
    for (const [id, row] of before) if (!rows.has(id)) row.remove();
    [...rows.values()].forEach((row, index) => {
      if (body.rows[index] !== row) body.insertBefore(row, body.rows[index] ?? null);
      labels.forEach((label, cell) =>
        refill(row.cells[cell], COLUMNS[label](jobs[index], onChange)),
      );
    });
  }
  return { element, show };
}
