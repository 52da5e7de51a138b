// The timeline card: the best schedule and the baseline on one axis of time, and their controls.

import { fill, html } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { button, card, legendKey, segmented } from "../ui/widgets.js";
import { findNodes, findOperations } from "./spans.js";
import { Track } from "./track.js";
import { Viewport } from "./viewport.js";

/** @import { Schedules } from "../job/schedules.js" */
/** @import { Instance } from "../schedule/replay.js" */
/** @import { Place } from "./spans.js" */
/** @import { Shared } from "./track.js" */

const HELP =
  "Drag to pan. Pinch, double-click or Ctrl + scroll to zoom. " +
  "Keys: arrows step through operations, Shift + arrows pan, + and − zoom, 0 shows all.";

/** @param {number | null} capacity */
function legend(capacity) {
  const limit = capacity === null ? "no limit" : `dashed at r = ${format.number(capacity)}`;
  return html(
    "div",
    { class: "legend" },
    legendKey("compute", "Compute"),
    legendKey("recompute", "Recomputed node"),
    legendKey("load", "↓ Load"),
    legendKey("save", "↑ Save"),
    legendKey("wait", "Wait"),
    legendKey("barrier", "Barrier"),
    legendKey("memory", `Fast memory (${limit}; its peak at the left)`),
  );
}

/**
 * The search box. Enter goes to the next operation on a matching node, Shift + Enter back.
 * @param {Instance} instance
 * @param {Shared} shared
 * @param {() => Track[]} shownTracks
 */
function finder(instance, shared, shownTracks) {
  /** @type {{track: Track, place: Place}[]} */
  let matches = [];
  let current = -1;
  const input = html("input", {
    type: "search",
    placeholder: "Find a node",
    "aria-label": "Find a node",
  });
  const tally = html("output", { class: "muted" });

  function search() {
    const found = (shared.found = input.value ? findNodes(instance, input.value) : null);
    matches = shownTracks().flatMap((track) => {
      const places = found && track.replay ? findOperations(track.replay, found) : [];
      track.repool();
      return places.map((place) => ({ track, place }));
    });
    current = -1;
    tally.value = found ? format.count(matches.length, "operation") : "";
  }

  /** @param {number} step */
  function advance(step) {
    if (matches.length === 0) return;
    current = (Math.max(current + step, -1) + matches.length) % matches.length;
    tally.value = `${format.number(current + 1)} of ${format.number(matches.length)}`;
    matches[current].track.goTo(matches[current].place);
  }

  input.addEventListener("input", search);
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") advance(event.shiftKey ? -1 : 1);
  });
  const next = button("Next", () => advance(1));
  return { search, element: html("div", { class: "finder", role: "search" }, input, next, tally) };
}

/** @param {Viewport} viewport */
function zoomButtons(viewport) {
  const zoomOut = button("−", () => viewport.zoom(0.5));
  const zoomIn = button("+", () => viewport.zoom(2));
  zoomOut.ariaLabel = "Zoom out";
  zoomIn.ariaLabel = "Zoom in";
  const fit = button("Fit", () => viewport.fit());
  return html("div", { class: "actions" }, zoomOut, zoomIn, fit);
}

/**
 * @param {Instance} instance
 * @param {number | null} capacity
 * @param {AbortSignal} signal
 */
export function timeline(instance, capacity, signal) {
  const selection = html("p", { class: "selection", role: "status" });
  const viewport = new Viewport(() => shownTracks().forEach((track) => track.redraw()));
  /** @type {Shared} */
  const shared = {
    viewport,
    capacity,
    found: null,
    announce: ([headline, ...details]) =>
      fill(selection, headline && [html("strong", {}, headline), ` · ${details.join(" · ")}`]),
  };
  const best = new Track("Best", shared, signal);
  const baseline = new Track("Baseline", shared, signal);
  const shownTracks = () => [best, baseline].filter(({ element }) => !element.hidden);
  const { search, element: searchBox } = finder(instance, shared, shownTracks);

  let shown = instance.processors <= 4 ? "both" : "best";
  function arrange(choice = shown) {
    shown = choice;
    best.element.hidden = shown === "baseline";
    baseline.element.hidden = shown === "best";
    viewport.setTotal(Math.max(...shownTracks().map(({ replay }) => replay?.cost ?? 0)));
    search();
  }

  const choices = { best: "Best", baseline: "Baseline", both: "Both" };
  const chooser = segmented("Schedules shown", choices, shown, arrange);
  const element = card(
    "Timeline",
    html("div", { class: "actions" }, searchBox, chooser, zoomButtons(viewport)),
    legend(capacity),
    best.element,
    baseline.element,
    selection,
    html("p", { id: "timeline-help", class: "hint" }, HELP),
  );

  /** @param {Schedules} schedules */
  function update(schedules) {
    best.show(schedules.best);
    baseline.show(schedules.baseline);
    arrange();
  }
  return { element, update };
}
