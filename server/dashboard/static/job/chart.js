// The card with the cost over time: the plot, its legend of stages, and a tooltip.

import { fill, html, onResize, refill, svg } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { chartKey, HEIGHT, lineKey, marker } from "../ui/plotting.js";
import { Units } from "../ui/units.js";
import { card, placeTooltip, segmented } from "../ui/widgets.js";
import { plot } from "./plot.js";
import { costTerm, referenceOf } from "./reference.js";
import { isLive } from "./status.js";

/** @import { Incumbent, Status } from "../api/types.js" */
/** @import { Bound, Point } from "./plot.js" */

/**
 * @param {Status} job
 * @param {string[]} stages
 */
function legendKeys(job, stages) {
  const reference = referenceOf(job);
  return [
    lineKey("cost-line", costTerm(job)),
    lineKey("bound-line", "Lower bound"),
    reference && lineKey("reference-line", reference.name),
    ...stages.map((name, index) => {
      const seconds = job.stages.find((stage) => stage.name === name)?.seconds;
      return chartKey(marker(index, 0, 0), name, seconds ? format.duration(seconds) : "");
    }),
  ];
}

/**
 * @param {Status} job
 * @param {Incumbent} incumbent
 */
function describe(job, { index, cost, lower_bound: bound, elapsed, found_by: stage }) {
  const units = new Units(job);
  return [
    html("strong", {}, `${costTerm(job)} ${units.time(cost)}`),
    html("div", {}, `Incumbent ${index}, found by ${stage} after ${format.duration(elapsed)}`),
    html("div", {}, `Lower bound ${units.time(bound)}`),
  ];
}

export class Chart {
  /** @type {Point[]} */
  #points = [];
  /** @type {Bound[]} */
  #boundsSeen = [];
  #pointedAt = -1;
  #logarithmic = true;
  #redraw = () => {};
  #picture = svg("svg", { height: HEIGHT, role: "img", tabindex: 0 });
  #tooltip = html("div", { class: "tooltip", role: "status", hidden: true });
  #legend = html("div", { class: "legend" });

  /**
   * @param {Status} job
   * @param {AbortSignal} signal
   */
  constructor(job, signal) {
    this.job = job;
    const scales = { log: "Log time", linear: "Linear" };
    const scale = segmented("Scale of time", scales, "log", (choice) => {
      this.#logarithmic = choice === "log";
      this.#redraw();
    });
    const frame = html("div", { class: "chart" }, this.#picture, this.#tooltip);
    this.element = card("Cost over time", scale, frame, this.#legend);

    onResize(frame, () => this.#redraw(), signal);
    this.#picture.addEventListener("pointermove", (event) => this.#pointNear(event));
    this.#picture.addEventListener("pointerdown", (event) => this.#pointNear(event));
    this.#picture.addEventListener("pointerleave", () => this.#pointAt(-1));
    this.#picture.addEventListener("blur", () => this.#pointAt(-1));
    this.#picture.addEventListener("keydown", ({ key }) => {
      const last = this.#points.length - 1;
      if (key === "ArrowLeft") this.#pointAt(Math.max(this.#pointedAt - 1, 0));
      if (key === "ArrowRight") this.#pointAt(Math.min(this.#pointedAt + 1, last));
    });
  }

  /**
   * @param {Status} job
   * @param {Incumbent[]} incumbents
   */
  update(job, incumbents) {
    this.#redraw = () => this.update(job, incumbents);
    const width = this.#picture.clientWidth;
    if (incumbents.length === 0) {
      const text = isLive(job) ? "Waiting for the first schedule…" : "The job found no schedule.";
      this.#picture.ariaLabel = text;
      return fill(
        this.#picture,
        svg("text", { x: "50%", y: "50%", "text-anchor": "middle" }, text),
      );
    }
    const named = [...job.stages.map(({ name }) => name), ...incumbents.map((i) => i.found_by)];
    const stages = [...new Set(named)];
    const { elements, points } = plot(job, incumbents, this.#bounds(job, incumbents), {
      width,
      stages,
      logarithmic: this.#logarithmic,
    });
    this.#points = points;
    fill(this.#picture, elements);
    refill(this.#legend, legendKeys(job, stages));
    const units = new Units(job);
    const course = job.measured
      ? `The prediction came to ${units.time(job.cost)}`
      : `The cost went from ${units.time(job.baseline_cost)} to ${units.time(job.cost)}`;
    this.#picture.ariaLabel =
      `${course} ` +
      `over ${format.count(incumbents.length, "incumbent")}. Arrow keys step through them.`;
    this.#pointAt(this.#pointedAt);
  }

  /**
   * The server records the time of a bound only together with an incumbent. A bound that rises
   * between incumbents gets the time at which this page first sees it.
   * @param {Status} job
   * @param {Incumbent[]} incumbents
   */
  #bounds({ elapsed, lower_bound: latest }, incumbents) {
    if (elapsed !== null && latest !== null && latest !== this.#boundsSeen.at(-1)?.bound)
      this.#boundsSeen.push({ elapsed, bound: latest });
    const dated = incumbents.map(({ elapsed, lower_bound }) => ({
      elapsed,
      bound: lower_bound ?? 0,
    }));
    const all = [...dated, ...this.#boundsSeen].sort(
      (a, b) => a.bound - b.bound || a.elapsed - b.elapsed,
    );
    return all.filter(({ bound }, index) => bound !== all[index - 1]?.bound);
  }

  /** @param {PointerEvent} event */
  #pointNear({ clientX, clientY }) {
    const { left, top } = this.#picture.getBoundingClientRect();
    const distances = this.#points.map(({ x, y }) =>
      Math.hypot(left + x - clientX, top + y - clientY),
    );
    this.#pointAt(distances.indexOf(distances.reduce((a, b) => Math.min(a, b), Infinity)));
  }

  /** @param {number} index */
  #pointAt(index) {
    this.#pointedAt = index;
    const point = this.#points[index];
    this.#tooltip.hidden = true;
    if (!point) return;
    refill(this.#tooltip, describe(this.job, point.incumbent));
    placeTooltip(this.#tooltip, point.x, point.y);
  }
}
