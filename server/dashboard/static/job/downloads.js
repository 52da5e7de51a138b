// The card that offers a job's schedules and its input as files.

import { fetchBlob, jobPath } from "../api/client.js";
import { actionButton } from "../ui/dialogs.js";
import { html } from "../ui/dom.js";
import { card } from "../ui/widgets.js";
import { titleOf } from "./status.js";

/** @import { Status } from "../api/types.js" */
/** @import { Observable } from "../ui/observable.js" */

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

/**
 * @param {Status} job
 * @param {Observable<boolean>} hasLabels Known only once the job's input is loaded.
 */
export function downloads(job, hasLabels) {
  const stem =
    titleOf(job)
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 60)
      .replace(/^-|-$/g, "") || job.id;
  /** @type {(label: string, part: string, query: Record<string, string>, ext: string) => HTMLElement} */
  const offer = (label, part, query, ext) =>
    actionButton(label, () => download(jobPath(job.id, part), query, `${stem}.${ext}`));
  /** @type {(title: string, buttons: Node[]) => Node} */
  const group = (title, buttons) =>
    html("div", {}, html("h3", {}, title), html("div", { class: "actions" }, buttons));

  /** @type {(label: string, query: Record<string, string>, ext: string) => HTMLElement} */
  const offerBest = (label, query, ext) => offer(label, "schedule", query, `schedule.${ext}`);

  const labelled = offerBest("CSV with labels", { format: "csv", labels: "true" }, "csv");
  hasLabels.subscribe((any) => (labelled.hidden = !any));
  const best = [
    offerBest("JSON", { format: "json" }, "json"),
    offerBest("CSV", { format: "csv" }, "csv"),
    labelled,
    offerBest("SVG timeline", { format: "svg" }, "svg"),
    offerBest("Graphviz DOT", { format: "dot" }, "dot"),
    offerBest("Perfetto trace", { format: "trace" }, "trace.json"),
    offerBest("Start order", { format: "order" }, "order"),
    offerBest("Makefile", { format: "make" }, "mk"),
  ];
  const others = [
    offer("Baseline schedule", "schedule", { which: "baseline" }, "baseline.json"),
    offer("Job as it was read", "input", {}, "job.json"),
  ];
  const groups = [group("Best schedule", best), group("For comparison, as JSON", others)];
  return card("Downloads", null, html("div", { class: "downloads" }, groups));
}
