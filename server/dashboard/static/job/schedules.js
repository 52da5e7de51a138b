// The part of a job's page that is drawn from its schedules: fetches them, and keeps them fresh.

import { fetchText, jobPath, messageOf } from "../api/client.js";
import { retry, sleep, unlessAborted } from "../api/polling.js";
import { parseExactly } from "../schedule/parse.js";
import { instanceOf, replay } from "../schedule/replay.js";
import { timeline } from "../timeline/timeline.js";
import { fill, html, refill } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { button, card, notice } from "../ui/widgets.js";
import { comparison } from "./comparison.js";
import { isLive } from "./status.js";

/** @import { Status } from "../api/types.js" */
/** @import { Instance, Replay } from "../schedule/replay.js" */

/** @typedef {{best: Replay, baseline: Replay}} Schedules */

// Parsing a schedule blocks the page, so beyond these sizes it waits until the user asks.
const MOST_NODES_TO_FOLLOW = 5000; // for each new incumbent of a running job
const MOST_NODES_TO_OPEN = 200_000; // for the first schedule and the final one
const REFRESH_MS = 1000;

export class ScheduleViews {
  comparison = html("div");
  timeline = html("div", { class: "stack" });
  #offer = html("div", { class: "offer" });
  /** @type {{instance: Instance, baseline: Replay, view: ReturnType<typeof timeline>} | null} */
  #opened = null;
  #incumbentsShown = 0;
  #loading = false;

  /**
   * @param {Status} job
   * @param {AbortSignal} signal
   */
  constructor(job, signal) {
    this.job = job;
    this.signal = signal;
    fill(this.timeline, this.#offer);
    this.#showComparison(html("p", { class: "muted" }, "No schedule is loaded yet."));
  }

  /** @param {Status} job */
  update(job) {
    this.job = job;
    if (this.#loading) return;
    const { nodes } = job.problem;
    const first = this.#incumbentsShown === 0;
    const unasked = first || !isLive(job) ? MOST_NODES_TO_OPEN : MOST_NODES_TO_FOLLOW;
    if (job.incumbents === this.#incumbentsShown) return fill(this.#offer);
    if (nodes <= unasked) return this.#refresh();
    const reason = first
      ? `With ${format.count(nodes, "node")}, the timeline takes a while to load.`
      : "There is a better schedule than the one shown.";
    refill(
      this.#offer,
      reason,
      button("Load it", () => this.#refresh()),
    );
  }

  #refresh() {
    const { signal } = this;
    this.#loading = true;
    if (!this.#opened || this.#offer.hasChildNodes()) fill(this.#offer, "Loading the schedule…");
    this.#load()
      .then(() => sleep(REFRESH_MS, signal))
      .then(() => {
        this.#loading = false;
        if (!signal.aborted) this.update(this.job);
      })
      .catch(unlessAborted(signal, (error) => this.#showFailure(error)));
  }

  /** @param {unknown} error */
  #showFailure(error) {
    fill(
      this.#offer,
      notice("error", messageOf(error)),
      button("Try again", () => this.#refresh()),
    );
  }

  /**
   * @param {string} part
   * @param {Record<string, string>} [query]
   */
  async #fetch(part, query) {
    const { job, signal } = this;
    const fetchPart = () => fetchText(jobPath(job.id, part), { query, signal });
    return parseExactly(await retry(fetchPart, signal));
  }

  async #open() {
    const instance = instanceOf(await this.#fetch("input"));
    const baseline = replay(instance, await this.#fetch("schedule", { which: "baseline" }));
    return { instance, baseline, view: timeline(instance, this.job.problem.memory, this.signal) };
  }

  async #load() {
    const { instance, baseline, view } = (this.#opened ??= await this.#open());
    const { incumbents } = this.job;
    const schedules = { baseline, best: replay(instance, await this.#fetch("schedule")) };
    this.#incumbentsShown = incumbents;
    fill(this.#offer);
    if (!view.element.isConnected) this.timeline.append(view.element);
    view.update(schedules);
    this.#showComparison(comparison(schedules, instance, this.job.cost_model));
  }

  /** @param {Node | Node[]} content */
  #showComparison(content) {
    fill(this.comparison, card("Where the gain comes from", null, content));
  }
}
