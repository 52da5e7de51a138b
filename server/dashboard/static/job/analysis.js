// The card that says why the best schedule costs what it does.

import { nodeWithId } from "../schedule/instance.js";
import { nodeLink } from "../selection/selection.js";
import { html } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { Units } from "../ui/units.js";
import { table } from "../ui/widgets.js";

/** @import { Analysis, NodeId, Status } from "../api/types.js" */
/** @import { DagNode, Instance } from "../schedule/instance.js" */
/** @import { Child } from "../ui/dom.js" */

/** How many nodes each table names. */
const MOST_LISTED = 5;

/**
 * What limits the schedule, and the figures that show it.
 * @param {Analysis} analysis
 * @param {Units} units
 */
function conclusion(analysis, units) {
  const { cost, cost_parts: parts, work_share: share, critical_path: path, processors } = analysis;
  const part = (/** @type {number} */ time) =>
    `${units.time(time)}, which is ${format.percent(time / cost)} of the total`;
  if (cost === 0) return ["Nothing limits this schedule.", "It takes no time."];
  return {
    critical_path: [
      "The critical path limits this schedule.",
      `Its ${path.nodes.length === 1 ? "one node takes" : `${format.number(path.nodes.length)} nodes take`} ` +
        `${part(path.length)}. More processors cannot shorten it.`,
    ],
    work: [
      "The amount of work limits this schedule.",
      `Shared evenly by ${format.count(processors.length, "processor")}, it takes ` +
        `${part(share)}. The critical path takes ${units.time(path.length)}.`,
    ],
    transfers: ["Transfers limit this schedule.", `Loads and saves add ${part(parts.transfers)}.`],
    barriers: ["Barriers limit this schedule.", `They add ${part(parts.barriers)}.`],
  }[analysis.limited_by];
}

/**
 * A sentence for each type of processor, or one for all.
 * @param {Analysis} analysis
 */
function utilisation({ cost, processors }) {
  /** @param {string | undefined} type */
  const sentence = (type) => {
    const own = processors.filter((p) => p.type === type);
    /** @param {"compute" | "transfers" | "idle"} use */
    const share = (use) =>
      format.percent(own.reduce((sum, p) => sum + p[use], 0) / (cost * own.length));
    return (
      `The ${type === undefined ? "" : `${type} `}processors compute for ${share("compute")} of the time, ` +
      `transfer for ${share("transfers")} and idle for ${share("idle")}.`
    );
  };
  return [...new Set(processors.map(({ type }) => type))].map(sentence).join(" ");
}

/**
 * @param {string} title
 * @param {string[]} columns
 * @param {Child[][]} rows
 * @param {string} otherwise Said if there are no rows.
 */
function ranking(title, columns, rows, otherwise) {
  const body =
    rows.length > 0
      ? table("figures ranking", columns, rows)
      : html("p", { class: "muted" }, otherwise);
  return html("div", { role: "group", "aria-label": title }, html("h3", {}, title), body);
}

/**
 * @param {Status} job
 * @param {Instance} instance
 * @param {Analysis} analysis
 * @param {(node: DagNode) => void} onPick
 */
export function analysisCard(job, instance, analysis, onPick) {
  const units = new Units(job);
  /** @param {NodeId} id */
  const link = (id) => {
    const node = nodeWithId(instance, id);
    const element = nodeLink(node, () => onPick(node));
    element.value = node.id; // so that `refill` tells apart nodes with the same label
    return element;
  };
  const bottlenecks = analysis.bottlenecks
    .slice(0, MOST_LISTED)
    .map(({ node, compute, saving }) => [link(node), units.time(compute), units.time(saving)]);
  // If a build gives no sizes, its transfers are free and their ranking means nothing.
  const meaningless = instance.g === 0 && !job.size_unit;
  const traffic = (meaningless ? [] : analysis.traffic)
    .slice(0, MOST_LISTED)
    .map(({ node, loads, volume }) => [link(node), format.number(loads), units.size(volume)]);
  const [headline, evidence] = conclusion(analysis, units);
  return html(
    "section",
    { class: "card analysis", "aria-label": "Analysis" },
    html(
      "div",
      { class: "conclusion" },
      html("h2", {}, headline),
      html("p", {}, evidence),
      analysis.cost > 0 && html("p", { class: "muted" }, utilisation(analysis)),
    ),
    ranking(
      "Most worth speeding up",
      ["Node", "Takes", "Cuts path by"],
      bottlenecks,
      "No single node would shorten the critical path.",
    ),
    ranking(
      "Values moved most",
      ["Node", "Loads", "Volume"],
      traffic,
      meaningless ? "Moving values costs nothing here." : "Nothing with a size is loaded.",
    ),
  );
}
