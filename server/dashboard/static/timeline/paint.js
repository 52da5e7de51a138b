// Paints the part of a replay that is in view.

import { isCritical } from "../schedule/spans.js";
import * as format from "../ui/format.js";
import { ACTIVITIES, isDimmed } from "./pooling.js";

/** @import { DagNode } from "../schedule/instance.js" */
/** @import { Replay, Span } from "../schedule/replay.js" */
/** @import { Units } from "../ui/units.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Column, PooledRow } from "./pooling.js" */
/** @import { Viewport } from "./viewport.js" */

/** In CSS pixels. A row is a processor's bar of activities above its strip of memory. */
export const LAYOUT = { gutter: 58, axis: 22, row: 54, bar: 24, strip: 18, gap: 4 };

/** A span narrower than this many pixels is pooled with its neighbours into a column. */
const THINNEST = 2;
/** The opacity of what does not match the search. */
const DIMMED = 0.25;
/** A name is left out rather than cut to fewer characters than this. */
const FEWEST_CHARACTERS = 5;
/** A longer name of a type is cut, to fit the gutter. */
const TYPE_CHARACTERS = 5;
const ARROWS = { compute: "", recompute: "", save: "↑", load: "↓", wait: "", barrier: "" };

/**
 * @typedef {object} Scene
 * @property {CanvasRenderingContext2D} context
 * @property {Palette} palette
 * @property {number} width
 * @property {number} height
 * @property {number} scrollTop
 * @property {Viewport} viewport
 * @property {Units} units
 * @property {Replay} replay
 * @property {(processor: number) => PooledRow} pooledRowOf
 * @property {number[]} peaks The most memory that each processor holds.
 * @property {number} highestPeak It fills the strip of a memory without a limit.
 * @property {Set<DagNode> | null} found If set, all other nodes are dimmed.
 * @property {Span | null} selected
 */

/**
 * Clamped to just outside the plot, since a canvas misdraws huge coordinates.
 * @param {Scene} scene
 * @param {number} time
 */
function xOf({ viewport, width }, time) {
  const x = LAYOUT.gutter + ((time - viewport.start) / viewport.length) * (width - LAYOUT.gutter);
  return Math.min(Math.max(x, LAYOUT.gutter - 4), width + 4);
}

/**
 * Writes the node's name on its span, or as much of it as fits.
 * @param {Scene} scene
 * @param {Span} span
 * @param {number} x
 * @param {number} y
 * @param {number} room
 */
function paintLabel({ context }, { activity, node }, x, y, room) {
  const name = node?.name ?? "";
  const fitting = Math.floor((room - 2) / 6.5) - ARROWS[activity].length;
  const legible = fitting >= FEWEST_CHARACTERS || name.length <= fitting;
  const text = ARROWS[activity] + (legible ? format.shortened(name, fitting) : "");
  if (fitting >= 0) context.fillText(text, x + room / 2, y, room - 2);
}

/**
 * @param {Scene} scene
 * @param {Span} span
 * @param {number} top
 */
function paintSpan(scene, span, top) {
  const { context, palette } = scene;
  const x = xOf(scene, span.start);
  const room = xOf(scene, span.end) - x;
  const width = room > 4 ? room - 1 : room;
  const look = span.activity;
  context.globalAlpha = isDimmed(span, scene.found) ? DIMMED : 1;
  context.fillStyle = palette[look];
  context.fillRect(x, top, width, LAYOUT.bar);
  if (look === "recompute") {
    context.fillStyle = palette["on-light"]; // an underline, so that colour is not the only sign
    context.fillRect(x, top + LAYOUT.bar - 4, width, 2);
  }
  context.fillStyle = palette[look === "compute" ? "on-compute" : "on-light"];
  if (span.node && look !== "wait") paintLabel(scene, span, x, top + LAYOUT.bar / 2, width);
}

/**
 * Paints each column as a stack of its activities' shares. It goes through all columns once for each
 * activity, because changing the canvas's colour is slow.
 * @param {Scene} scene
 * @param {Column[]} columns
 * @param {number} top
 */
function paintColumns(scene, columns, top) {
  const { context, palette } = scene;
  const filled = columns.map(() => 0);
  ACTIVITIES.forEach((activity, a) => {
    context.fillStyle = palette[activity];
    columns.forEach(({ times, start, end, dimmed }, c) => {
      if (times[a] === 0) return;
      const x = Math.round(xOf(scene, start));
      const height = (times[a] / (end - start)) * LAYOUT.bar;
      filled[c] += height;
      context.globalAlpha = dimmed ? DIMMED : 1;
      context.fillRect(x, top + LAYOUT.bar - filled[c], Math.round(xOf(scene, end)) - x, height);
    });
  });
}

/**
 * @param {Scene} scene
 * @param {(Span | Column)[]} stretches
 * @param {number} bottom
 * @param {number} full The amount that fills the strip.
 */
function paintMemory(scene, stretches, bottom, full) {
  scene.context.globalAlpha = 1;
  scene.context.fillStyle = scene.palette.memory;
  for (const { start, end, held } of stretches) {
    const x = Math.round(xOf(scene, start));
    const height = (held / full) * LAYOUT.strip;
    scene.context.fillRect(x, bottom - height, Math.round(xOf(scene, end)) - x || 1, height);
  }
}

/**
 * Marks the critical path with a line above the bar.
 * @param {Scene} scene
 * @param {(Span | Column)[]} stretches
 * @param {number} top
 */
function paintCritical(scene, stretches, top) {
  scene.context.globalAlpha = 1;
  scene.context.fillStyle = scene.palette.critical;
  for (const { start, end } of stretches) {
    const x = xOf(scene, start);
    scene.context.fillRect(x, top - LAYOUT.gap, Math.max(xOf(scene, end) - x - 1, 2), 3);
  }
}

/**
 * @param {Scene} scene
 * @param {number} processor
 * @param {number} top
 */
function paintRow(scene, processor, top) {
  const { viewport, width } = scene;
  const thinnest = (THINNEST * viewport.length) / (width - LAYOUT.gutter);
  const { spans, columns } = scene.pooledRowOf(processor).inView(viewport, thinnest);
  for (const span of spans) paintSpan(scene, span, top);
  paintColumns(scene, columns, top);
  paintCritical(scene, [...spans.filter(isCritical), ...columns.filter((c) => c.critical)], top);
  const full = (scene.replay.kinds[processor].capacity ?? scene.highestPeak) || 1;
  paintMemory(scene, [...spans, ...columns], top + LAYOUT.bar + LAYOUT.gap + LAYOUT.strip, full);
}

/**
 * What lies on top of a row: the line of the capacity, the selection, and the gutter.
 * @param {Scene} scene
 * @param {number} processor
 * @param {number} top
 */
function paintMarks(scene, processor, top) {
  const { context, palette, selected, replay } = scene;
  const { name, capacity } = replay.kinds[processor];
  const strip = top + LAYOUT.bar + LAYOUT.gap;
  if (capacity !== null) {
    const end = xOf(scene, replay.cost);
    context.fillStyle = palette.muted;
    for (let x = LAYOUT.gutter; x < end; x += 7) context.fillRect(x, strip, 3, 1);
  }
  if (selected?.processor === processor) {
    const { start, end } = selected;
    const x = xOf(scene, start);
    context.strokeStyle = palette.text;
    context.lineWidth = 2;
    context.strokeRect(x, top + 1, Math.max(xOf(scene, end) - x - 1, 1), LAYOUT.bar);
  }
  context.clearRect(0, top - LAYOUT.gap, LAYOUT.gutter, LAYOUT.row);
  context.textAlign = "left";
  context.fillStyle = palette.text;
  const type = name === null ? "" : ` ${[...name].slice(0, TYPE_CHARACTERS).join("")}`;
  context.fillText(`P${processor}${type}`, 2, top + LAYOUT.bar / 2, LAYOUT.gutter - 4);
  const peak = scene.peaks[processor];
  const label = capacity
    ? `${Math.round((100 * peak) / capacity)}% r`
    : scene.units.shortSize(peak);
  context.fillStyle = palette.muted;
  context.fillText(label, 2, strip + LAYOUT.strip / 2, LAYOUT.gutter - 6);
}

/** @param {Scene} scene */
function paintAxis(scene) {
  const { context, palette, viewport, width, units } = scene;
  context.clearRect(0, 0, width, LAYOUT.axis);
  context.textAlign = "left";
  for (const { value, label } of units.timeTicks(viewport.start, viewport.end, width / 100)) {
    const x = Math.round(xOf(scene, value));
    context.fillStyle = palette.line;
    context.fillRect(x, 3, 1, LAYOUT.axis - 3);
    context.fillStyle = palette.muted;
    if (x + 4 + context.measureText(label).width < width) context.fillText(label, x + 4, 10);
  }
}

/** @param {Scene} scene */
export function paint(scene) {
  const { context, replay, scrollTop, height } = scene;
  context.clearRect(0, 0, scene.width, height);
  context.font = scene.palette.font;
  context.textBaseline = "middle";
  const first = Math.floor(scrollTop / LAYOUT.row);
  const last = Math.min(Math.ceil((scrollTop + height) / LAYOUT.row), replay.rows.length);
  for (let processor = first; processor < last; processor++) {
    const top = LAYOUT.axis + LAYOUT.gap + processor * LAYOUT.row - scrollTop;
    context.textAlign = "center";
    paintRow(scene, processor, top);
    paintMarks(scene, processor, top);
  }
  paintAxis(scene);
}
