/**
 * A value whose changes views can subscribe to.
 * @template T
 */
export class Observable {
  #changes = new EventTarget();

  /** @param {T} value */
  constructor(value) {
    /** Read it freely; change it through `set`. */
    this.value = value;
  }

  /** @param {T} value */
  set(value) {
    if (value === this.value) return;
    this.value = value;
    this.#changes.dispatchEvent(new Event("change"));
  }

  /**
   * Calls `listener` now, and after each change until `signal` aborts.
   * @param {(value: T) => void} listener
   * @param {AbortSignal} [signal]
   */
  subscribe(listener, signal) {
    this.#changes.addEventListener("change", () => listener(this.value), { signal });
    listener(this.value);
  }
}
