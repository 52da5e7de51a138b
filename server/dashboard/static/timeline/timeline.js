// The timeline card: the best schedule and the baseline on one axis of time, and their controls.

import { costTerm } from "../job/reference.js";
import { Details } from "../selection/details.js";
import { html } from "../ui/dom.js";
import { Units } from "../ui/units.js";
import { card, choose, legendKey, segmented, zoomButtons } from "../ui/widgets.js";
import { finder } from "./finder.js";
import { Track } from "./track.js";
import { Viewport } from "./viewport.js";

/** @import { ProblemSize, Status } from "../api/types.js" */
/** @import { Schedules } from "../job/schedules.js" */
/** @import { Instance } from "../schedule/instance.js" */
/** @import { Selection } from "../selection/selection.js" */
/** @import { Shared } from "./track.js" */

const HELP =
  "Click a node to see what it waited for. Drag to pan. Pinch, double-click or Ctrl + scroll to " +
  "zoom. Keys: arrows step through operations, Enter goes to the details, Shift + arrows pan, " +
  "+ and − zoom, 0 shows all.";

/**
 * @param {ProblemSize} problem
 * @param {Units} units
 */
function limitInWords({ memory, types }, units) {
  if (types?.some((type) => type.memory !== null)) return "dashed at each type's limit";
  return memory === null ? "no limit" : `dashed at r = ${units.size(memory)}`;
}

/** @param {string} limit */
function legend(limit) {
  return html(
    "div",
    { class: "legend" },
    legendKey("compute", "Compute"),
    legendKey("critical", "Critical path"),
    legendKey("recompute", "Recomputed node"),
    legendKey("load", "↓ Load"),
    legendKey("save", "↑ Save"),
    legendKey("wait", "Wait"),
    legendKey("barrier", "Barrier"),
    legendKey("memory", `Fast memory (${limit}; its peak at the left)`),
  );
}

/**
 * Gives the card, and the panel with the details of the selection for the caller to place.
 * @param {Status} job
 * @param {Instance} instance
 * @param {Selection} selection
 * @param {AbortSignal} signal
 */
export function timeline(job, instance, selection, signal) {
  const viewport = new Viewport(() => shownTracks().forEach((track) => track.redraw()));
  const details = new Details(job, selection, () => selectedTrack().focus());
  /** @type {Shared} */
  const shared = {
    viewport,
    found: null,
    units: new Units(job),
    costTerm: costTerm(job).toLowerCase(),
    selection,
    focusDetails: () => details.focus(),
  };
  const best = new Track("Best", shared, signal);
  const baseline = new Track("Baseline", shared, signal);
  const shownTracks = () => [best, baseline].filter(({ element }) => !element.hidden);
  const selectedTrack = () => (selection.value?.replay === baseline.replay ? baseline : best);
  const { search, element: searchBox } = finder(instance, shared, shownTracks);

  let shown = instance.processors <= 4 && !job.measured ? "both" : "best";
  function arrange(choice = shown) {
    shown = choice;
    best.element.hidden = shown === "baseline";
    baseline.element.hidden = shown === "best";
    viewport.setTotal(Math.max(...shownTracks().map(({ replay }) => replay?.cost ?? 0)));
    search();
  }

  const choices = { best: "Best", baseline: "Baseline", both: "Both" };
  const chooser = segmented("Schedules shown", choices, shown, arrange);
  const zoom = zoomButtons(
    (factor) => viewport.zoom(factor),
    2,
    () => viewport.fit(),
  );
  const element = card(
    "Timeline",
    html("div", { class: "actions" }, searchBox, chooser, zoom),
    legend(limitInWords(job.problem, shared.units)),
    best.element,
    baseline.element,
    html("p", { id: "timeline-help", class: "hint" }, HELP),
  );

  selection.subscribe((selected) => {
    if (!selected?.reveal || !selected.span) return;
    if (selectedTrack().element.hidden) choose(chooser, "both");
    selectedTrack().reveal(selected.span);
  }, signal);

  /** @param {Schedules} schedules */
  function update(schedules) {
    best.show(schedules.best);
    baseline.show(schedules.baseline);
    arrange();
  }

  /** Scrolls the page to the track of the selection, and gives it the focus. */
  function enter() {
    selectedTrack().element.scrollIntoView({ block: "start" });
    selectedTrack().focus();
  }
  return { element, details: details.element, update, enter };
}
