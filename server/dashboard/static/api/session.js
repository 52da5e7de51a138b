// What the server says of itself and of the user, and whether it answers at all.

import { Observable } from "../ui/observable.js";
import { fetchJson, hasStatus, messageOf } from "./client.js";
import { poll } from "./polling.js";

/** @import { ServerInfo, Status } from "./types.js" */

const POLL_MS = 2000;
const PATIENCE_MS = 10_000;

/** The latest answer of GET /v1/server; null while the user is not let in. */
export const server = new Observable(/** @type {ServerInfo | null} */ (null));

export const needsToken = new Observable(false);

/** Why the server is away; null while it answers. */
export const outage = new Observable(/** @type {string | null} */ (null));

export async function refreshSession() {
  try {
    server.set(await fetchJson("v1/server", { signal: AbortSignal.timeout(PATIENCE_MS) }));
    needsToken.set(false);
    outage.set(null);
  } catch (error) {
    const refused = hasStatus(error, 401);
    outage.set(refused ? null : messageOf(error));
    if (!refused) return;
    server.set(null);
    needsToken.set(true);
  }
}

/** Keeps the session up to date for as long as the page is open. */
export function watchSession() {
  const refresh = async () => {
    if (!needsToken.value) await refreshSession();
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
