// Numbers and times as people read them. Whatever is unknown is a dash.

export const UNKNOWN = "–";

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const FRACTION = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const PERCENT = new Intl.NumberFormat("en", { style: "percent", maximumFractionDigits: 1 });
const DATE_TIME = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
const RELATIVE = new Intl.RelativeTimeFormat("en", { style: "narrow" });

/** @param {number | null | undefined} value */
export function number(value) {
  if (value == null) return UNKNOWN;
  return (Math.abs(value) >= 1e5 ? WHOLE : FRACTION).format(value);
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/**
 * Never rounds to 0%, which would pass a small gap off as a proof.
 * @param {number | null} share
 */
export function percent(share) {
  if (share === null) return UNKNOWN;
  return share > 0 && share < 0.001 ? "<0.1%" : PERCENT.format(share);
}

/** @param {number | null} seconds */
export function duration(seconds) {
  if (seconds === null) return UNKNOWN;
  if (seconds < 0.9995) return `${Number((seconds * 1000).toPrecision(seconds < 0.01 ? 1 : 3))} ms`;
  if (seconds < 59.95) return `${Number(seconds.toFixed(1))} s`;
  const whole = Math.round(seconds);
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** @param {string} timestamp RFC 3339 */
export function dateTime(timestamp) {
  return DATE_TIME.format(Date.parse(timestamp));
}

/** @param {string} timestamp RFC 3339 */
export function ago(timestamp) {
  const minutes = Math.floor((Date.now() - Date.parse(timestamp)) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return RELATIVE.format(-minutes, "minute");
  if (minutes < 24 * 60) return RELATIVE.format(-Math.floor(minutes / 60), "hour");
  return RELATIVE.format(-Math.floor(minutes / (24 * 60)), "day");
}

/**
 * Turns `time_limit` into "Time limit".
 * @param {string} name
 */
export function sentence(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}

/**
 * Cuts a long name at its start, as names tend to differ at their ends. But of a path whose last
 * part alone fills the room, it keeps that part's start: "allo…" says more than "….c.o".
 * @param {string} name
 * @param {number} most Characters, the ellipsis included; at least 2.
 */
export function shortened(name, most) {
  // A character has up to two code units. Slicing first keeps this fast for very long names.
  const tail = [...name.slice(-2 * most - 1)];
  if (tail.length <= most) return name;
  const slash = name.lastIndexOf("/");
  const file = slash < 0 ? [] : [...name.slice(slash + 1, slash + 2 * most + 2)];
  if (file.length > most) return `${file.slice(0, most - 1).join("")}…`;
  return file.length === most ? file.join("") : `…${tail.slice(1 - most).join("")}`;
}

/**
 * Short enough for a label: 1.2M.
 * @param {number} value
 */
export function compact(value) {
  return COMPACT.format(value);
}
