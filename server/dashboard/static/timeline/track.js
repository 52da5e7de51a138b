// One schedule's canvas, with its tooltip and its keys. The canvas stays put while a taller box
// scrolls behind it, so a thousand processors cost no more than ten.

import { describe } from "../schedule/describe.js";
import { indexAt } from "../schedule/spans.js";
import { theme } from "../shell/theme.js";
import { fill, html, oncePerFrame, onResize } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { placeTooltip } from "../ui/widgets.js";
import { addGestures, shareOfPlot } from "./gestures.js";
import { LAYOUT, paint } from "./paint.js";
import { readPalette } from "./palette.js";
import { PooledRow } from "./pooling.js";

/** @import { DagNode } from "../schedule/instance.js" */
/** @import { Replay, Span } from "../schedule/replay.js" */
/** @import { Selection } from "../selection/selection.js" */
/** @import { Units } from "../ui/units.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Viewport } from "./viewport.js" */

const MOST_ROWS = 8.5; // half a row shows that there are more

/**
 * @typedef {object} Shared What the tracks of a timeline have in common.
 * @property {Viewport} viewport
 * @property {Set<DagNode> | null} found
 * @property {Units} units
 * @property {string} costTerm What a caption calls the cost.
 * @property {Selection} selection
 * @property {() => void} focusDetails Moves the focus to the details of the selection.
 */

export class Track {
  /** @type {Replay | null} */
  replay = null;
  /** @type {number[]} */
  peaks = [];
  /** @type {Palette | null} */
  #palette = null;
  /** @type {PooledRow[]} Each made when it first comes into view. */
  #pooled = [];
  #shared;
  #caption = html("span", { class: "muted" });
  #canvas = html("canvas");
  #rows = html("div", {}, this.#canvas);
  #scroller;
  #tooltip = html("div", { class: "tooltip", role: "tooltip", hidden: true });

  redraw = oncePerFrame(() => this.#draw());

  /**
   * @param {string} title
   * @param {Shared} shared
   * @param {AbortSignal} signal
   */
  constructor(title, shared, signal) {
    this.#shared = shared;
    const attributes = {
      class: "scroller",
      tabindex: 0,
      role: "application",
      "aria-label": `${title} timeline`,
      "aria-describedby": "timeline-help",
      onscroll: this.redraw,
    };
    this.#scroller = html("div", attributes, this.#rows);
    this.#scroller.addEventListener("keydown", (event) => this.#press(event));
    const heading = html("h3", {}, `${title} `, this.#caption);
    this.element = html("div", { class: "track" }, heading, this.#scroller, this.#tooltip);

    addGestures(this.#canvas, shared.viewport, {
      onHover: (event) => this.#hover(event),
      onTap: (event) => this.#select(this.#spanAt(event)),
    });
    onResize(this.#scroller, this.redraw, signal);
    theme.subscribe(() => {
      this.#palette = null;
      this.redraw();
    }, signal);
    shared.selection.subscribe(this.redraw, signal);
  }

  /** The selected span, if it is one of this track's. */
  get #selected() {
    const selected = this.#shared.selection.value;
    return selected?.replay === this.replay ? selected.span : null;
  }

  /** @param {Replay} replay */
  show(replay) {
    if (replay === this.replay) return;
    this.replay = replay;
    this.peaks = replay.rows.map((row) => row.reduce((a, { held }) => Math.max(a, held), 0));
    this.#hover(null);
    const supersteps = format.count(replay.supersteps, "superstep");
    const { costTerm, units } = this.#shared;
    this.#caption.textContent = `${costTerm} ${units.time(replay.cost)}, ${supersteps}`;
    const height = (/** @type {number} */ rows) => `${LAYOUT.axis + rows * LAYOUT.row}px`;
    this.#rows.style.height = height(replay.rows.length);
    this.#scroller.style.height = height(Math.min(replay.rows.length, MOST_ROWS));
    this.#canvas.style.height = this.#scroller.style.height;
    this.repool();
  }

  /** Discards the pooled columns. Call it when the search result changes, as they record dimming. */
  repool() {
    this.#pooled = [];
    this.redraw();
  }

  /**
   * Pans, zooms and scrolls as far as it takes to see a span.
   * @param {Span} span
   */
  reveal(span) {
    this.#shared.viewport.reveal(span);
    const { scrollTop, clientHeight } = this.#scroller;
    const top = span.processor * LAYOUT.row;
    const least = top + LAYOUT.row + LAYOUT.axis - clientHeight;
    this.#scroller.scrollTop = Math.min(Math.max(scrollTop, least), top);
  }

  focus() {
    this.#scroller.focus({ preventScroll: true });
  }

  /** @param {Span | undefined} span Without one, the selection stays. */
  #goTo(span) {
    if (span && this.replay) this.#shared.selection.goTo(this.replay, span.node, span);
  }

  /** @param {Span | undefined} span Without one, the selection ends. */
  #select(span) {
    const { replay } = this;
    this.#shared.selection.set(span && replay ? { replay, node: span.node, span } : null);
  }

  /** @param {PointerEvent} event */
  #spanAt({ clientX, offsetY }) {
    const { viewport } = this.#shared;
    const share = shareOfPlot(this.#canvas, clientX);
    const processor = Math.floor((offsetY - LAYOUT.axis + this.#scroller.scrollTop) / LAYOUT.row);
    const row = this.replay?.rows[processor];
    if (!row || share < 0 || offsetY < LAYOUT.axis) return undefined;
    return row.at(indexAt(row, viewport.start + share * viewport.length));
  }

  /** @param {PointerEvent | null} event */
  #hover(event) {
    const span = event && this.#spanAt(event);
    this.#tooltip.hidden = true;
    if (!span || !this.replay) return;
    const [headline, ...details] = describe(this.replay, span, this.#shared.units);
    const lines = details.map((line) => html("div", {}, line));
    fill(this.#tooltip, html("strong", {}, headline), lines);
    placeTooltip(this.#tooltip, event.offsetX, this.#scroller.offsetTop + event.offsetY);
  }

  /**
   * Moves the selection along its row, or to the same time in another.
   * @param {number} along
   * @param {number} across
   */
  #step(along, across) {
    const rows = this.replay?.rows ?? [];
    const from = this.#selected;
    if (from && along) return this.#goTo(rows[from.processor][from.index + along]);
    const time = from ? (from.start + from.end) / 2 : this.#shared.viewport.start;
    let processor = from ? from.processor + across : 0;
    while (rows[processor]?.length === 0) processor += across && from ? across : 1;
    const row = rows[processor] ?? [];
    this.#goTo(row[Math.min(indexAt(row, time), row.length - 1)]);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { viewport } = this.#shared;
    const span = this.#selected;
    const share = span ? (span.start - viewport.start) / viewport.length : -1;
    const anchor = share >= 0 && share <= 1 ? share : 0.5;
    /** @type {Record<string, (() => void) | undefined>} */
    const commands = {
      ArrowLeft: () => (event.shiftKey ? viewport.pan(-0.25) : this.#step(-1, 0)),
      ArrowRight: () => (event.shiftKey ? viewport.pan(0.25) : this.#step(1, 0)),
      ArrowUp: () => this.#step(0, -1),
      ArrowDown: () => this.#step(0, 1),
      "+": () => viewport.zoom(2, anchor),
      "=": () => viewport.zoom(2, anchor),
      "-": () => viewport.zoom(0.5, anchor),
      0: () => viewport.fit(),
      Enter: this.#shared.focusDetails,
      Escape: () => this.#select(undefined),
    };
    const command = commands[event.key];
    if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    command();
  }

  #draw() {
    const { replay, peaks } = this;
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const context = this.#canvas.getContext("2d");
    if (!replay || !context || width <= LAYOUT.gutter) return;
    this.#palette ??= readPalette(this.#canvas);
    this.#canvas.width = Math.round(width * devicePixelRatio);
    this.#canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    paint({
      ...this.#shared,
      ...{ context, width, height, replay, peaks },
      pooledRowOf: (p) => (this.#pooled[p] ??= new PooledRow(replay.rows[p], this.#shared.found)),
      palette: this.#palette,
      scrollTop: this.#scroller.scrollTop,
      highestPeak: peaks.reduce((a, b) => Math.max(a, b)),
      selected: this.#selected,
    });
  }
}
