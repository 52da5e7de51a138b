// A job's times and sizes in its units, written as api/display.c writes them: "10.8 s", "64 KiB".

import * as format from "./format.js";
import { linearTicks } from "./ticks.js";

/** @import { Annotations } from "../api/types.js" */

/**
 * @typedef {object} Unit
 * @property {string} name
 * @property {number} size In the first unit of its table.
 * @property {number} upTo From this many on, the next unit is used.
 */

/** @type {Unit[]} */
const TIME_UNITS = [
  { name: "ns", size: 1, upTo: 1000 },
  { name: "us", size: 1e3, upTo: 1000 },
  { name: "ms", size: 1e6, upTo: 1000 },
  { name: "s", size: 1e9, upTo: 120 },
  { name: "min", size: 60e9, upTo: 120 },
  { name: "h", size: 3600e9, upTo: Infinity },
];

/** @type {Unit[]} */
const SIZE_UNITS = [
  { name: "B", size: 1, upTo: 1000 },
  { name: "kB", size: 1e3, upTo: 1000 },
  { name: "MB", size: 1e6, upTo: 1000 },
  { name: "GB", size: 1e9, upTo: 1000 },
  { name: "TB", size: 1e12, upTo: Infinity },
];

const BINARY_UNITS = ["KiB", "MiB", "GiB", "TiB"];
const BINARY_STEP = 1024;

/**
 * Rounds to three significant digits as printf does. An exact tie goes to the even digit, so 1.125
 * gives 1.12, where toPrecision would give 1.13.
 * @param {number} number
 */
function rounded(number) {
  const tieAfterEvenDigit = /^(\d\.\d[02468])50*(e.*)$/.exec(number.toExponential(60));
  return Number(tieAfterEvenDigit?.slice(1).join("") ?? number.toPrecision(3));
}

/**
 * As printf's %g writes a number of few digits.
 * @param {number} number
 */
function written(number) {
  if (number === 0 || (number >= 1e-4 && number < 1e6)) return String(number);
  return number.toExponential().replace(/(?<=e[+-])\d$/, "0$&");
}

/**
 * @param {number} amount In the first of the units.
 * @param {Unit[]} units
 */
function unitFor(amount, units) {
  return units.find(({ size, upTo }) => rounded(amount / size) < upTo) ?? units[units.length - 1];
}

/**
 * @param {number} amount In the first of the units.
 * @param {Unit[]} units
 */
function quantity(amount, units) {
  const { name, size } = unitFor(amount, units);
  return `${written(rounded(amount / size))} ${name}`;
}

/** Without a unit, times and sizes are plain numbers. */
export class Units {
  #time;
  #inBytes;

  /** @param {Pick<Annotations, "time_unit" | "size_unit">} job */
  constructor(job) {
    this.#time = TIME_UNITS.find(({ name }) => name === job.time_unit);
    this.#inBytes = job.size_unit === "B";
  }

  /** @param {number | null} time */
  time(time) {
    if (!this.#time || time === null) return format.number(time);
    return time === 0 ? `0 ${this.#time.name}` : quantity(time * this.#time.size, TIME_UNITS);
  }

  /**
   * A whole number of KiB, MiB and so on is written as that.
   * @param {number} size
   */
  size(size) {
    if (!this.#inBytes) return format.number(size);
    for (const [index, name] of BINARY_UNITS.entries()) {
      const count = size / BINARY_STEP ** (index + 1);
      if (count >= 1 && count < BINARY_STEP && Number.isInteger(count)) return `${count} ${name}`;
    }
    return quantity(size, SIZE_UNITS);
  }

  /**
   * A size that is short enough for the margin of a chart.
   * @param {number} size
   */
  shortSize(size) {
    return this.#inBytes ? this.size(size) : format.compact(size);
  }

  /** @param {number | null} r Null or Infinity for no limit. */
  memoryLimit(r) {
    return r === null || r === Infinity ? "no memory limit" : `r = ${this.size(r)}`;
  }

  /** @param {number} g The time to transfer one unit of size. */
  transferCost(g) {
    if (!this.#time || g === 0) return format.number(g);
    return `${this.time(g)} per ${this.#inBytes ? "byte" : "unit of size"}`;
  }

  /**
   * Ticks for an axis of time, which are round in the unit that suits its end.
   * @param {number} from
   * @param {number} to
   * @param {number} wanted
   */
  timeTicks(from, to, wanted) {
    if (!this.#time) return linearTicks(from, to, wanted);
    const { name, size } = unitFor(to * this.#time.size, TIME_UNITS);
    const scale = size / this.#time.size;
    return linearTicks(from / scale, to / scale, wanted).map(({ value, label }) => ({
      value: value * scale,
      label: `${label} ${name}`,
    }));
  }
}
