// The style sheet's colours in the current theme, in a form that a canvas takes.

const NAMES = /** @type {const} */ ([
  ...["text", "muted", "line", "surface", "memory", "critical"],
  ...["compute", "recompute", "save", "load", "wait", "barrier", "on-light", "on-compute"],
]);

/** @typedef {Record<(typeof NAMES)[number], string> & {font: string}} Palette */

/**
 * Custom properties keep light-dark() unresolved, so each is read back through a real property.
 * @param {HTMLElement} element In the document.
 */
export function readPalette(element) {
  const style = getComputedStyle(element);
  const colours = NAMES.map((name) => {
    element.style.color = `var(--${name})`;
    return [name, style.color];
  });
  return /** @type {Palette} */ ({
    ...Object.fromEntries(colours),
    font: `11px ${style.fontFamily}`,
  });
}
