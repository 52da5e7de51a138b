// The card with a batch's chart.

import { html, onResize, refill, svg } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { chartKey, HEIGHT } from "../ui/plotting.js";
import { Units } from "../ui/units.js";
import { dimensionsOf, kneeRing, plot } from "./plot.js";
import { isSolved, TOLERANCE } from "./points.js";

/** @import { Status } from "../api/types.js" */
/** @import { Solved } from "./points.js" */

const KNEE_MEANING = `Smallest machine within ${format.percent(TOLERANCE - 1)} of the lowest cost`;

/** @param {AbortSignal} signal */
export function batchChart(signal) {
  const title = html("h2");
  const picture = svg("svg", { height: HEIGHT, role: "img" });
  const frame = html("div", { class: "chart" }, picture);
  const legend = html("div", { class: "legend" });
  const element = html("section", { class: "card", "aria-label": "Chart" }, title, frame, legend);
  let redraw = () => {};
  onResize(frame, () => redraw(), signal);

  /**
   * @param {Status[]} points
   * @param {Solved | undefined} knee Missing while no job has a schedule.
   */
  function update(points, knee) {
    redraw = () => update(points, knee);
    element.hidden = !knee;
    if (!knee || frame.clientWidth === 0) return;
    const units = new Units(knee);
    const view = { ...dimensionsOf(points, units), units, width: frame.clientWidth };
    const { elements, keys } = plot(points.filter(isSolved), knee, view);
    const subject = `${knee.measured ? "Predicted time" : "Cost"} over ${view.across.name}`;
    refill(title, subject);
    picture.ariaLabel = `${subject}. The table below has the same figures.`;
    refill(picture, elements);
    refill(legend, keys, chartKey(kneeRing(0, 0, 6), KNEE_MEANING));
  }
  return { element, update };
}
