// Requests to the public API. Paths are relative, so the dashboard also works under a path prefix.

import { storedToken } from "./token.js";

/** @import { Problem } from "./types.js" */

const NO_ANSWER = 0;

export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {Problem} problem
   */
  constructor(status, problem) {
    super(problem.detail ?? problem.title ?? `The server answered with status ${status}.`);
    this.status = status;
    this.problem = problem;
  }
}

/** @returns {never} */
function noAnswer() {
  throw new ApiError(NO_ANSWER, { detail: "no answer from the server" });
}

/**
 * Whether the failure is temporary, so that the same request may succeed later.
 * @param {unknown} error
 */
export function isTransient(error) {
  return error instanceof ApiError && [NO_ANSWER, 429, 502, 503, 504].includes(error.status);
}

/**
 * @param {unknown} error
 * @param {number} status
 */
export function hasStatus(error, status) {
  return error instanceof ApiError && error.status === status;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * @typedef {object} Request
 * @property {string} [method]
 * @property {Query} [query]
 * @property {Record<string, string>} [headers]
 * @property {Blob} [body]
 * @property {AbortSignal} [signal]
 */

/** @typedef {Record<string, string | string[]>} Query A list repeats its key. Empty values are left out. */

/** @param {Query} query */
export function queryString(query) {
  const pairs = Object.entries(query).flatMap(([key, values]) =>
    [values].flat().map((value) => [key, value]),
  );
  const text = String(new URLSearchParams(pairs.filter(([, value]) => value)));
  return text && `?${text}`;
}

/**
 * Resolves to a successful response. Any failure, an abort included, is an ApiError.
 * @param {string} path
 * @param {Request} request
 */
export async function send(path, { query = {}, headers = {}, ...rest } = {}) {
  const token = storedToken();
  const response = await fetch(path + queryString(query), {
    ...rest,
    headers: { ...(token && { Authorization: `Bearer ${token}` }), ...headers },
    cache: "no-store",
  }).catch(noAnswer);
  if (response.ok) return response;
  throw new ApiError(response.status, await response.json().catch(() => ({})));
}

/**
 * @param {string} path
 * @param {Request} [request]
 */
export async function fetchBlob(path, request) {
  return (await send(path, request)).blob().catch(noAnswer);
}

/**
 * @param {string} path
 * @param {Request} [request]
 */
export async function fetchText(path, request) {
  return (await send(path, request)).text().catch(noAnswer);
}

/**
 * @param {string} path
 * @param {Request} [request]
 */
export async function fetchJson(path, request) {
  return JSON.parse(await fetchText(path, request));
}

/**
 * @param {string} id
 * @param {string} [part]
 */
export function jobPath(id, part) {
  return `v1/jobs/${encodeURIComponent(id)}${part ? `/${part}` : ""}`;
}

/** An Idempotency-Key. crypto.randomUUID is missing from pages that come over plain HTTP. */
export function newRequestKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
