// Parses the JSON of inputs and schedules without rounding integer node ids, such as 64-bit hashes.

const LONG_INTEGER = /[\s:,[]-?\d{16,}[\s,\]}]/;

/**
 * @param {string} _key
 * @param {unknown} value
 * @param {{source?: string}} [context]
 */
function keepDigits(_key, value, context) {
  const rounded = typeof value === "number" && !Number.isSafeInteger(value);
  return rounded && /^-?\d+$/.test(context?.source ?? "") ? context?.source : value;
}

/**
 * Integers that a number cannot hold come back as strings.
 * @param {string} text
 */
export function parseExactly(text) {
  return JSON.parse(text, LONG_INTEGER.test(text) ? keepDigits : undefined); // a reviver is slow
}
