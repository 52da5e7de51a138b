// The stretch of time that the timeline shows.

/** Keeps the stretch far wider than the rounding error of its ends. */
const GREATEST_ZOOM = 1e10;

export class Viewport {
  start = 0;
  length = 1;
  #total = 1;
  #onChange;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  get end() {
    return this.start + this.length;
  }

  /**
   * Sets how much time there is. A view that showed everything still does; a zoomed one stays put.
   * @param {number} total
   */
  setTotal(total) {
    const whole = this.length === this.#total;
    this.#total = total || 1;
    this.#show(this.start, whole ? Infinity : this.length);
  }

  fit() {
    this.#show(0, Infinity);
  }

  /** @param {number} share Of the width; positive goes forward in time. */
  pan(share) {
    this.#show(this.start + share * this.length, this.length);
  }

  /**
   * @param {number} factor Above 1 moves closer.
   * @param {number} anchor The point that stays in place, as a share of the width.
   */
  zoom(factor, anchor = 0.5) {
    const length = this.#limit(this.length / factor);
    this.#show(this.start + anchor * (this.length - length), length);
  }

  /**
   * Brings a span into view, close enough to be told from its neighbours.
   * @param {{start: number, end: number}} span
   */
  reveal({ start, end }) {
    const tooSmall = end > start && (end - start) * 150 < this.length;
    const length = tooSmall ? (end - start) * 20 : this.length;
    if (tooSmall || start < this.start || end > this.end)
      this.#show((start + end - length) / 2, length);
  }

  /** @param {number} length */
  #limit(length) {
    return Math.min(Math.max(length, this.#total / GREATEST_ZOOM), this.#total);
  }

  /**
   * @param {number} start
   * @param {number} length
   */
  #show(start, length) {
    this.length = this.#limit(length);
    this.start = Math.min(Math.max(start, 0), this.#total - this.length);
    this.#onChange();
  }
}
