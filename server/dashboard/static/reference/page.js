// The API reference, made from openapi.json.

import { messageOf } from "../api/client.js";
import { fetchOpenApi } from "../api/openapi.js";
import { unlessAborted } from "../api/polling.js";
import { fill, html, setTitle } from "../ui/dom.js";
import { card, loading, notice, table } from "../ui/widgets.js";
import { fieldRow, fieldTable, prose, typeOf } from "./schema.js";

/** @import { Message, OpenApi, Operation, Parameter, Schema } from "../api/openapi.js" */

/** @param {Message} message */
function bodyOf({ content = {} }) {
  return Object.entries(content).map(([mediaType, { schema }]) =>
    html(
      "div",
      {},
      schema && [...typeOf(schema), " "],
      html("span", { class: "muted" }, mediaType),
    ),
  );
}

/** @param {Parameter[]} parameters */
function parameterSection(parameters) {
  const rows = parameters.map(({ name, in: place, description, schema }) =>
    fieldRow(name, { ...schema, description }, place),
  );
  return [html("h3", {}, "Parameters"), table("definitions", ["Name", "Type", "Meaning"], rows)];
}

/** @param {Message} request */
function requestSection(request) {
  const schema = request.content?.["application/json"]?.schema;
  const about = request.description && html("p", {}, prose(request.description));
  return [
    html("h3", {}, "Body"),
    about,
    html("div", {}, bodyOf(request)),
    schema && fieldTable(schema),
  ];
}

/** @param {Record<string, Message>} responses */
function responseSection(responses) {
  const rows = Object.entries(responses).map(([status, response]) => {
    return [html("code", {}, status), bodyOf(response), prose(response.description)];
  });
  return [html("h3", {}, "Responses"), table("definitions", ["Status", "Body", "Meaning"], rows)];
}

/** @param {{path: string, method: string, operation: Operation}} route */
function routeEntry({ path, method, operation }) {
  const { summary, description, parameters, requestBody, responses } = operation;
  const verb = html("span", { class: `method ${method}` }, method.toUpperCase());
  return html(
    "details",
    { class: "entry" },
    html(
      "summary",
      {},
      verb,
      " ",
      html("code", {}, path),
      " ",
      html("span", { class: "muted" }, summary),
    ),
    description && html("p", {}, prose(description)),
    requestBody && requestSection(requestBody),
    parameters && parameterSection(parameters),
    responseSection(responses),
  );
}

/** @param {[string, Schema]} entry */
function schemaEntry([name, schema]) {
  return html(
    "details",
    { class: "entry", id: `schema-${name}` },
    html("summary", {}, html("code", {}, name)),
    schema.description && html("p", {}, prose(schema.description)),
    fieldTable(schema) ?? html("p", {}, typeOf(schema)),
    schema.examples?.map((example) => html("pre", {}, JSON.stringify(example, null, 2))),
  );
}

/** @param {OpenApi} api */
function reference({ info, tags, paths, components }) {
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, operation })),
  );
  const groups = tags.map(({ name, description }) => {
    const entries = routes.filter(({ operation }) => operation.tags.includes(name)).map(routeEntry);
    return card(name, html("p", { class: "muted" }, prose(description)), html("div", {}, entries));
  });
  const schemas = html("div", {}, Object.entries(components.schemas).map(schemaEntry));
  const tokens = " Once the server has tokens, send one as `Authorization: Bearer TOKEN`.";
  const introduction = html("p", { class: "muted" }, prose(info.description + tokens));
  return [introduction, ...groups, card("Schemas", null, schemas)];
}

/** @param {AbortSignal} signal */
export function referencePage(signal) {
  setTitle("API reference");
  const body = html("div", { class: "stack" }, loading());
  fetchOpenApi(signal)
    .then((api) => fill(body, reference(api)))
    .catch(unlessAborted(signal, (error) => fill(body, notice("error", messageOf(error)))));
  const source = html("a", { class: "button", href: "openapi.json" }, "openapi.json");
  const heading = html("div", { class: "page-heading" }, html("h1", {}, "API reference"), source);
  return html("div", { class: "stack" }, heading, body);
}
