// The session: what the server reports about itself and the user, and whether it can be reached.

import { Observable } from "../ui/observable.js";
import { fetchJson, hasStatus } from "./client.js";
import { poll } from "./polling.js";
import { forgetToken, storedToken } from "./token.js";

/** @import { ServerInfo, Status } from "./types.js" */

const POLL_MS = 2000;
const TIMEOUT_MS = 10_000;

/** The latest answer of GET /v1/server; null while the user has no access. */
export const server = new Observable(/** @type {ServerInfo | null} */ (null));

export const access = new Observable(/** @type {"unknown" | "granted" | "refused"} */ ("unknown"));

/** Why the server cannot be reached; null while it answers. */
export const outage = new Observable(/** @type {string | null} */ (null));

function denyAccess() {
  server.set(null);
  access.set("refused");
  outage.set(null);
}

export async function refreshSession() {
  const token = storedToken();
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const answer = await fetchJson("v1/server", { signal }).catch((error) => error);
  if (token !== storedToken()) return; // the token changed during the request
  if (hasStatus(answer, 401)) return denyAccess();
  if (answer instanceof Error) return outage.set(answer.message);
  server.set(answer);
  access.set("granted");
  outage.set(null);
}

export function signOut() {
  forgetToken();
  denyAccess();
}

/** Keeps the session up to date for as long as the page is open. */
export function pollSession() {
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
