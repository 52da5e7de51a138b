// Pans and zooms by mouse, wheel and touch.

import { LAYOUT } from "./paint.js";

/** @import { Viewport } from "./viewport.js" */

/** A pointer that moves fewer pixels than this between press and release is a tap, not a drag. */
const CLICK_SLACK = 4;

/**
 * @typedef {object} Pointing
 * @property {(event: PointerEvent | null) => void} onHover Null once nothing is hovered over.
 * @property {(event: PointerEvent) => void} onTap
 */

/**
 * Where a point is between the plot's left edge, 0, and its right edge, 1.
 * @param {HTMLElement} canvas
 * @param {number} clientX
 */
export function shareOfPlot(canvas, clientX) {
  const { left, width } = canvas.getBoundingClientRect();
  return (clientX - left - LAYOUT.gutter) / (width - LAYOUT.gutter);
}

/**
 * The midpoint of the pointers that are down, which pans, and the distance between them, which zooms.
 * @param {Map<number, number>} pointers
 */
function gripOf(pointers) {
  const [left, right] = [Math.min(...pointers.values()), Math.max(...pointers.values())];
  return { centre: (left + right) / 2, spread: Math.max(right - left, 20) };
}

/**
 * A plain wheel is left to scroll the page. Trackpads report a pinch as a wheel with Ctrl.
 * @param {HTMLElement} canvas
 * @param {Viewport} viewport
 * @param {WheelEvent} event
 */
function onWheel(canvas, viewport, event) {
  const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  if (event.ctrlKey || event.metaKey) {
    const delta = Math.max(-50, Math.min(event.deltaY * scale, 50));
    viewport.zoom(Math.exp(-delta / 100), shareOfPlot(canvas, event.clientX));
  } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    viewport.pan(((event.deltaX || event.deltaY) * scale) / canvas.clientWidth);
  } else {
    return;
  }
  event.preventDefault();
}

/**
 * @param {HTMLElement} canvas
 * @param {Viewport} viewport
 * @param {Pointing} pointing
 */
export function addGestures(canvas, viewport, { onHover, onTap }) {
  /** @type {Map<number, number>} The x of each pointer that is down. */
  const pointers = new Map();
  let travelled = 0;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    travelled = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, event.clientX);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return onHover(event);
    const before = gripOf(pointers);
    const after = gripOf(pointers.set(event.pointerId, event.clientX));
    travelled += Math.abs(after.centre - before.centre);
    viewport.pan(shareOfPlot(canvas, before.centre) - shareOfPlot(canvas, after.centre));
    viewport.zoom(after.spread / before.spread, shareOfPlot(canvas, after.centre));
    onHover(null);
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < CLICK_SLACK) onTap(event);
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => onHover(null));
  canvas.addEventListener("dblclick", (event) => {
    viewport.zoom(3, shareOfPlot(canvas, event.clientX));
  });
  canvas.addEventListener("wheel", (event) => onWheel(canvas, viewport, event), {
    passive: false,
  });
}
