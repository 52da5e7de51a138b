// The card with the cost over time: the plot, its legend of stages, and a tooltip.

import { fill, html, onResize, refill, svg } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { card, placeTooltip, segmented } from "../ui/widgets.js";
import { HEIGHT, marker, plot } from "./plot.js";
import { isLive } from "./status.js";

/** @import { Incumbent, Status } from "../api/types.js" */
/** @import { Bound, Point } from "./plot.js" */

/**
 * @param {SVGElement} symbol
 * @param {string} meaning
 * @param {string} [remark]
 */
function key(symbol, meaning, remark) {
  const icon = svg("svg", { viewBox: "-9 -7 18 14", width: 18, "aria-hidden": "true" }, symbol);
  const note = remark && html("span", { class: "muted" }, remark);
  return html("span", { class: "key" }, icon, meaning, note);
}

/**
 * @param {Status} job
 * @param {string[]} stages
 */
function legendKeys(job, stages) {
  const line = (/** @type {string} */ look) => svg("path", { class: look, d: "M-9 0h18" });
  return [
    key(line("cost-line"), "Cost"),
    key(line("bound-line"), "Lower bound"),
    key(line("baseline-line"), "Baseline cost"),
    ...stages.map((name, index) => {
      const seconds = job.stages.find((stage) => stage.name === name)?.seconds;
      return key(marker(index, 0, 0), name, seconds ? format.duration(seconds) : "");
    }),
  ];
}

/** @param {Incumbent} incumbent */
function describe({ index, cost, lower_bound: bound, elapsed, found_by: stage }) {
  return [
    html("strong", {}, `Cost ${format.number(cost)}`),
    html("div", {}, `Incumbent ${index}, found by ${stage} after ${format.duration(elapsed)}`),
    html("div", {}, `Lower bound ${format.number(bound)}`),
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

  /** @param {AbortSignal} signal */
  constructor(signal) {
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
    this.#picture.ariaLabel =
      `The cost went from ${format.number(job.baseline_cost)} to ${format.number(job.cost)} ` +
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
    refill(this.#tooltip, describe(point.incumbent));
    placeTooltip(this.#tooltip, point.x, point.y);
  }
}
