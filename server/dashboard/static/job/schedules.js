// The part of a job's page that is drawn from its schedules: fetches them, and keeps them fresh.

import { fetchText, jobPath, messageOf } from "../api/client.js";
import { retry, sleep, unlessAborted } from "../api/polling.js";
import { drawing, MOST_NODES_TO_DRAW } from "../drawing/drawing.js";
import { instanceOf } from "../schedule/instance.js";
import { parseExactly } from "../schedule/parse.js";
import { replay } from "../schedule/replay.js";
import { Selection } from "../selection/selection.js";
import { timeline } from "../timeline/timeline.js";
import { fill, html, refill } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { Observable } from "../ui/observable.js";
import { button, card, notice } from "../ui/widgets.js";
import { analysisCard } from "./analysis.js";
import { comparison, comparisonTitle } from "./comparison.js";
import { isLive } from "./status.js";

/** @import { Analysis, Input, Status } from "../api/types.js" */
/** @import { DagNode, Instance } from "../schedule/instance.js" */
/** @import { Replay } from "../schedule/replay.js" */

/** @typedef {{best: Replay, baseline: Replay}} Schedules */

/**
 * @typedef {object} Opened What is made once for a job.
 * @property {Instance} instance
 * @property {Replay} baseline
 * @property {ReturnType<typeof timeline>} tracks
 * @property {ReturnType<typeof drawing> | null} graph
 */

// Parsing a schedule blocks the page, so beyond these sizes it waits until the user asks.
const MOST_NODES_TO_FOLLOW = 5000; // for each new incumbent of a running job
const MOST_NODES_TO_OPEN = 200_000; // for the first schedule and the final one
const REFRESH_MS = 1000;

export class ScheduleViews {
  analysis = html("div");
  comparison = html("div");
  timeline = html("div", { class: "selectable" });
  hasLabels = new Observable(false);
  #offer = html("div", { class: "offer" });
  #selection = new Selection();
  /** @type {Opened | null} */
  #opened = null;
  /** @type {Replay | null} */
  #best = null;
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

  /**
   * @param {Input} input
   * @param {Analysis} analysis
   * @returns {Promise<Opened>}
   */
  async #open(input, analysis) {
    const { job, signal } = this;
    const instance = instanceOf(input, analysis.critical_path.nodes);
    const baseline = replay(instance, await this.#fetch("schedule", { which: "baseline" }));
    const tracks = timeline(job, instance, this.#selection, signal);
    const drawn = job.problem.nodes <= MOST_NODES_TO_DRAW;
    const graph = drawn ? drawing(job, instance, this.#selection, signal) : null;
    return { instance, baseline, tracks, graph };
  }

  async #load() {
    const { incumbents } = this.job;
    const [input, analysis, schedule] = await Promise.all([
      this.#opened ? null : this.#fetch("input"),
      this.#fetch("analysis"),
      this.#fetch("schedule"),
    ]);
    const opened = (this.#opened ??= await this.#open(input, analysis));
    this.#show(opened, replay(opened.instance, schedule), analysis);
    this.#incumbentsShown = incumbents;
  }

  /**
   * @param {Opened} opened
   * @param {Replay} best
   * @param {Analysis} analysis
   */
  #show({ instance, baseline, tracks, graph }, best, analysis) {
    fill(this.#offer);
    if (!this.#best)
      fill(this.timeline, this.#offer, tracks.element, graph?.element, tracks.details);
    tracks.update({ baseline, best });
    graph?.update(best);
    this.#selection.carryOver(this.#best, best);
    this.#best = best;
    this.hasLabels.set(instance.hasLabels);
    this.#showComparison(comparison(this.job, instance, { baseline, best }));
    refill(
      this.analysis,
      analysisCard(this.job, instance, analysis, (node) => this.#goTo(node)),
    );
  }

  /** @param {DagNode} node Named in the analysis, from where the timeline may be out of sight. */
  #goTo(node) {
    if (this.#best) this.#selection.goTo(this.#best, node);
    this.#opened?.tracks.enter();
  }

  /** @param {Node | Node[]} content */
  #showComparison(content) {
    fill(this.comparison, card(comparisonTitle(this.job), null, content));
  }
}
