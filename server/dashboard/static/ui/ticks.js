// Round values, and labels for them, along an axis.

/** @typedef {{value: number, label: string}} Tick */

/**
 * At most about `wanted` multiples of 1, 2 or 5 times a power of ten.
 * @param {number} from
 * @param {number} to
 * @param {number} wanted
 * @returns {Tick[]}
 */
export function linearTicks(from, to, wanted) {
  if (!(to > from)) return [];
  const least = (to - from) / Math.max(wanted, 1);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const digits = Math.floor(Math.log10(to)) - Math.floor(Math.log10(step)) + 1;
  const format = new Intl.NumberFormat("en", {
    notation: step >= 1e4 ? "compact" : "standard",
    maximumSignificantDigits: Math.min(Math.max(digits, 1), 15),
  });
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { value, label: format.format(value) };
  });
}
