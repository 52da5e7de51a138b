// The server's OpenAPI document. The reference page and the submit form are both made from it.

import { fetchJson } from "./client.js";
import { retry } from "./polling.js";

/**
 * @typedef {object} Schema
 * @property {string} [$ref]
 * @property {string | string[]} [type]
 * @property {string} [description]
 * @property {unknown[]} [enum]
 * @property {unknown} [default]
 * @property {number} [minimum]
 * @property {number} [maximum]
 * @property {unknown[]} [examples]
 * @property {Schema} [items]
 * @property {Record<string, Schema>} [properties]
 * @property {string[]} [required]
 * @property {Schema[]} [oneOf]
 * @property {Schema[]} [anyOf]
 * @property {Schema[]} [allOf]
 */

/** @typedef {{name: string, in: string, description?: string, schema: Schema}} Parameter */
/** @typedef {{description?: string, content?: Record<string, {schema?: Schema}>}} Message */

/**
 * @typedef {object} Operation
 * @property {string} operationId
 * @property {string[]} tags
 * @property {string} summary
 * @property {string} [description]
 * @property {Parameter[]} [parameters]
 * @property {Message} [requestBody]
 * @property {Record<string, Message>} responses
 */

/**
 * @typedef {object} OpenApi
 * @property {{description: string}} info
 * @property {{name: string, description: string}[]} tags
 * @property {Record<string, Record<string, Operation>>} paths
 * @property {{schemas: Record<string, Schema>}} components
 */

/**
 * Parameters and responses come with their references resolved. Schemas keep theirs, as names.
 * @param {AbortSignal} signal
 * @returns {Promise<OpenApi>}
 */
export async function fetchOpenApi(signal) {
  const api = await retry(() => fetchJson("openapi.json", { signal }), signal);
  return JSON.parse(JSON.stringify(api), (_key, value) => {
    const [, section, name] =
      /^#\/components\/(parameters|responses)\/(.+)/.exec(value?.$ref) ?? [];
    return section ? api.components[section][name] : value;
  });
}
