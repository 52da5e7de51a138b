// Puts JSON schemas into words and tables.

import { html } from "../ui/dom.js";
import { table } from "../ui/widgets.js";

/** @import { Schema } from "../api/openapi.js" */
/** @import { Child } from "../ui/dom.js" */

/**
 * Text with its `quoted` parts as code, which is all the Markdown that the document uses.
 * @param {string} text
 */
export function prose(text = "") {
  return text.split("`").map((part, index) => (index % 2 ? html("code", {}, part) : part));
}

/**
 * Opens a named schema further down. The address holds the page, so this is no plain anchor.
 * @param {string} name
 */
function schemaLink(name) {
  const onclick = () => {
    const entry = document.getElementById(`schema-${name}`);
    entry?.setAttribute("open", "");
    entry?.querySelector("summary")?.focus();
    entry?.scrollIntoView({ block: "start" });
  };
  return html("button", { type: "button", class: "link", onclick }, name);
}

/**
 * @param {Child[][]} items
 * @param {string} separator
 */
function joined(items, separator) {
  return items.flatMap((item, index) => (index > 0 ? [separator, ...item] : item));
}

/**
 * @param {Schema} schema
 * @returns {Child[]}
 */
export function typeOf(schema) {
  const alternatives = schema.oneOf ?? schema.anyOf;
  if (schema.$ref) return [schemaLink(schema.$ref.replace(/.*\//, ""))];
  if (schema.enum)
    return joined(
      schema.enum.map((v) => [html("code", {}, String(v))]),
      " ",
    );
  if (alternatives) return joined(alternatives.map(typeOf), " or ");
  if (schema.allOf) return joined(schema.allOf.map(typeOf), " and ");
  if (schema.items) return ["array of ", ...typeOf(schema.items)];
  return [[schema.type ?? "any"].flat().join(" or ")];
}

/**
 * A row of a table of fields or parameters.
 * @param {string} name
 * @param {Schema} schema
 * @param {string} remark
 * @returns {Child[][]}
 */
export function fieldRow(name, schema, remark) {
  const limits = Object.entries({
    default: schema.default,
    least: schema.minimum,
    most: schema.maximum,
  })
    .filter(([, value]) => value !== undefined)
    .map(([limit, value]) => `${limit === "default" ? limit : `at ${limit}`} ${value}`);
  const aside = (/** @type {string} */ text) =>
    text && html("span", { class: "muted" }, ` ${text}`);
  return [
    [html("code", {}, name), aside(remark)],
    typeOf(schema),
    [...prose(schema.description), aside(limits.length > 0 ? `(${limits.join(", ")})` : "")],
  ];
}

/**
 * The fields of a schema and of those nested in it, named by their paths: `nodes[].id`.
 * @param {Schema} schema
 * @param {string} path
 * @returns {Child[][][]}
 */
function fieldRows(schema, path) {
  const parts = [...(schema.allOf ?? []), ...(schema.oneOf ?? schema.anyOf ?? [])];
  return [
    ...Object.entries(schema.properties ?? {}).flatMap(([key, field]) => {
      const name = path ? `${path}.${key}` : key;
      const remark = schema.required?.includes(key) ? "required" : "";
      return [fieldRow(name, field, remark), ...fieldRows(field, name)];
    }),
    ...(schema.items ? fieldRows(schema.items, `${path}[]`) : []),
    ...parts.flatMap((part) => fieldRows(part, path)),
  ];
}

/**
 * Null for a schema that has no fields of its own.
 * @param {Schema} schema
 */
export function fieldTable(schema) {
  const rows = fieldRows(schema, "");
  return rows.length > 0 ? table("definitions", ["Field", "Type", "Meaning"], rows) : null;
}
