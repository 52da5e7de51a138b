// What the server says of itself and of the user, and whether it answers at all.

import { Observable } from "../ui/observable.js";
import { fetchJson, hasStatus } from "./client.js";
import { poll } from "./polling.js";
import { forgetToken, storedToken } from "./token.js";

/** @import { ServerInfo, Status } from "./types.js" */

const POLL_MS = 2000;
const PATIENCE_MS = 10_000;

/** The latest answer of GET /v1/server; null while the user is not let in. */
export const server = new Observable(/** @type {ServerInfo | null} */ (null));

export const access = new Observable(/** @type {"unknown" | "granted" | "refused"} */ ("unknown"));

/** Why the server is away; null while it answers. */
export const outage = new Observable(/** @type {string | null} */ (null));

function shutOut() {
  server.set(null);
  access.set("refused");
  outage.set(null);
}

export async function refreshSession() {
  const token = storedToken();
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const answer = await fetchJson("v1/server", { signal }).catch((error) => error);
  if (token !== storedToken()) return; // the answer is for someone who has since signed out
  if (hasStatus(answer, 401)) return shutOut();
  if (answer instanceof Error) return outage.set(answer.message);
  server.set(answer);
  access.set("granted");
  outage.set(null);
}

export function signOut() {
  forgetToken();
  shutOut();
}

/** Keeps the session up to date for as long as the page is open. */
export function watchSession() {
  const refresh = async () => {
    if (access.value !== "refused") await refreshSession();
  };
  return poll(refresh, POLL_MS, new AbortController().signal);
}

/**
 * Whether the server would let the user cancel or delete this job.
 * @param {Status} job
 */
export function mayChange(job) {
  const user = server.value?.user;
  return !!user && (user.admin || user.name === job.owner);
}
