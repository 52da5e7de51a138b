// The small parts that several pages share.

import { html } from "./dom.js";
import * as format from "./format.js";

/** @import { Child } from "./dom.js" */

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {string} [look] "primary", "danger" or "quiet"
 */
export function button(label, onclick, look = "") {
  return html("button", { type: "button", class: `button ${look}`, onclick }, label);
}

/**
 * A titled section of a page.
 * @param {string} title
 * @param {Child | Child[]} tools Shown beside the title.
 * @param {...(Child | Child[])} children
 */
export function card(title, tools, ...children) {
  const header = html("header", {}, html("h2", {}, title), tools);
  return html("section", { class: "card", "aria-label": title }, header, ...children);
}

/**
 * @param {"error" | "warning"} level
 * @param {...Child} children
 */
export function notice(level, ...children) {
  const role = level === "error" ? "alert" : "note";
  const label = html("strong", {}, `${format.sentence(level)}: `);
  return html("p", { class: `notice ${level}`, role }, label, ...children);
}

/**
 * Stands where there is nothing to show, and says why.
 * @param {string} title
 * @param {...Child} children
 */
export function emptyState(title, ...children) {
  return html("div", { class: "empty" }, html("h2", {}, title), ...children);
}

/**
 * Terms and their values. Pairs without a value are left out.
 * @param {string} look
 * @param {[string, Child, Child?][]} entries Each a term, its value, and perhaps a remark.
 */
export function facts(look, entries) {
  const items = entries.map(([term, value, remark]) => {
    const note = remark && html("dd", { class: "remark" }, remark);
    return value && html("div", {}, html("dt", {}, term), html("dd", {}, value), note);
  });
  return html("dl", { class: look }, items);
}

/**
 * A table whose rows each start with a heading.
 * @param {string} look
 * @param {string[]} columns
 * @param {(Child | Child[])[][]} rows
 */
export function table(look, columns, rows) {
  const headings = columns.map((column) => html("th", { scope: "col" }, column));
  const body = rows.map(([heading, ...values]) => {
    const cells = values.map((value) => html("td", {}, value));
    return html("tr", {}, html("th", { scope: "row" }, heading), cells);
  });
  const head = html("thead", {}, html("tr", {}, headings));
  return html("table", { class: look }, head, html("tbody", {}, body));
}

/**
 * Radio buttons that look like one control.
 * @param {string} label
 * @param {Record<string, string>} choices From value to caption.
 * @param {string} chosen
 * @param {(value: string) => void} onChoose
 */
export function segmented(label, choices, chosen, onChoose) {
  const options = Object.entries(choices).map(([value, caption]) => {
    const onchange = () => onChoose(value);
    const radio = html("input", {
      type: "radio",
      name: label,
      value,
      checked: value === chosen,
      onchange,
    });
    return html("label", {}, radio, caption);
  });
  return html("div", { class: "segmented", role: "radiogroup", "aria-label": label }, options);
}

/**
 * Makes a choice in a segmented control, as the user would.
 * @param {HTMLElement} control
 * @param {string} value
 */
export function choose(control, value) {
  [...control.querySelectorAll("input")].find((radio) => radio.value === value)?.click();
}

/**
 * @param {(factor: number) => void} zoom A factor above 1 moves closer.
 * @param {number} step The factor of one click.
 * @param {() => void} fit
 */
export function zoomButtons(zoom, step, fit) {
  const zoomOut = button("−", () => zoom(1 / step));
  const zoomIn = button("+", () => zoom(step));
  zoomOut.ariaLabel = "Zoom out";
  zoomIn.ariaLabel = "Zoom in";
  return html("div", { class: "actions" }, zoomOut, zoomIn, button("Fit", fit));
}

/**
 * A sample of a colour, and what it stands for.
 * @param {string} look
 * @param {string} meaning
 */
export function legendKey(look, meaning) {
  return html("span", { class: "key" }, html("i", { class: `swatch ${look}` }), meaning);
}

/**
 * Shows a tooltip near a point of its offset parent, and inside the parent's width.
 * @param {HTMLElement} tooltip
 * @param {number} x
 * @param {number} y
 */
export function placeTooltip(tooltip, x, y) {
  tooltip.hidden = false;
  const room = (tooltip.offsetParent?.clientWidth ?? 0) - tooltip.offsetWidth;
  const left = Math.max(0, Math.min(x - tooltip.offsetWidth / 2, room));
  tooltip.style.translate = `${Math.round(left)}px ${Math.round(y - tooltip.offsetHeight - 14)}px`;
}

export function loading() {
  return html("p", { class: "loading" }, "Loading…");
}
