// The box in which a drawing is scrolled, dragged and zoomed.

import { html } from "../ui/dom.js";

/** @import { Picture } from "./picture.js" */

/** A drawing opens at no smaller scale than this, so that its names can be read. */
const LEGIBLE_SCALE = 0.75;
const GREATEST_SCALE = 2;
/** The frame's greatest height, in pixels. */
const MOST_HEIGHT = 520;
/** A mouse that moves fewer pixels than this between press and release clicks, and does not drag. */
const CLICK_SLACK = 4;

export class Frame {
  #picture;
  #scale = 1;

  /** @param {Picture} picture */
  constructor(picture) {
    this.#picture = picture;
    const attributes = { class: "drawing", tabindex: 0, role: "img", "aria-label": "The DAG" };
    this.element = html("div", attributes, picture.element);
    this.element.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    this.#addDragging();
  }

  /** Chooses the first scale and the frame's height. The frame must be in the document. */
  open() {
    const { width, height } = this.#picture;
    this.#scale = Math.min(Math.max(this.element.clientWidth / width, LEGIBLE_SCALE), 1);
    this.element.style.height = `${Math.min(Math.ceil(height * this.#scale) + 20, MOST_HEIGHT)}px`;
    this.#resize();
  }

  /** The scale at which all of the drawing shows. */
  get #fittingScale() {
    const { offsetWidth, offsetHeight } = this.element;
    const { width, height } = this.#picture;
    return Math.min((offsetWidth - 4) / width, (offsetHeight - 4) / height, 1);
  }

  fit() {
    this.zoom(this.#fittingScale / this.#scale);
  }

  /**
   * @param {number} factor Above 1 moves closer.
   * @param {{x: number, y: number}} anchor The point of the screen that stays in place.
   */
  zoom(factor, anchor = centreOf(this.element.getBoundingClientRect())) {
    const before = this.#picture.element.getBoundingClientRect();
    this.#scale = Math.min(Math.max(this.#scale * factor, this.#fittingScale), GREATEST_SCALE);
    this.#resize();
    const after = this.#picture.element.getBoundingClientRect();
    const growth = after.width / before.width;
    this.element.scrollBy(
      after.x + (anchor.x - before.x) * growth - anchor.x,
      after.y + (anchor.y - before.y) * growth - anchor.y,
    );
  }

  /**
   * Scrolls a part of the drawing to the middle, unless it already shows. The page stays put.
   * @param {DOMRect | undefined} part
   */
  reveal(part) {
    if (!part) return;
    const frame = this.element.getBoundingClientRect();
    const [from, to] = [centreOf(part), centreOf(frame)];
    this.element.scrollBy(
      part.left < frame.left || part.right > frame.right ? from.x - to.x : 0,
      part.top < frame.top || part.bottom > frame.bottom ? from.y - to.y : 0,
    );
  }

  #resize() {
    const { element, width, height } = this.#picture;
    element.style.width = `${width * this.#scale}px`;
    element.style.height = `${height * this.#scale}px`;
  }

  /** @param {WheelEvent} event Trackpads report a pinch as a wheel with Ctrl. */
  #wheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoom(Math.exp(-Math.max(-30, Math.min(event.deltaY, 30)) / 100), event);
  }

  /** A finger scrolls the frame by itself, so this is for the mouse. */
  #addDragging() {
    let travelled = 0;
    this.element.addEventListener("pointerdown", () => (travelled = 0));
    this.element.addEventListener("pointermove", (event) => {
      if (event.pointerType !== "mouse" || event.buttons !== 1) return;
      travelled += Math.hypot(event.movementX, event.movementY);
      if (travelled < CLICK_SLACK) return;
      this.element.setPointerCapture(event.pointerId); // which also keeps the click from the nodes
      this.element.scrollBy(-event.movementX, -event.movementY);
    });
  }
}

/** @param {DOMRect} rectangle */
function centreOf({ x, y, width, height }) {
  return { x: x + width / 2, y: y + height / 2 };
}
