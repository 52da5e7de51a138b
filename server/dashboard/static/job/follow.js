// Follows a job to its end: by its event stream, and by polling while that does not work.

import { fetchJson, jobPath, send } from "../api/client.js";
import { readEvents } from "../api/event-stream.js";
import { retry, sleep, untilVisible } from "../api/polling.js";
import { isLive } from "./status.js";

/** @import { Incumbent, Status } from "../api/types.js" */

const SILENCE_MS = 5000; // the server sends a heartbeat every 2 s
const POLL_MS = 1000;
const POLLS_BETWEEN_STREAMS = 15;

class Follower {
  /** @type {Incumbent[]} */
  #incumbents = [];
  #ended = false;

  /**
   * @param {string} id
   * @param {(job: Status, incumbents: Incumbent[]) => void} onUpdate
   * @param {AbortSignal} signal
   */
  constructor(id, onUpdate, signal) {
    this.id = id;
    this.onUpdate = onUpdate;
    this.signal = signal;
  }

  get #lastIndex() {
    return String(this.#incumbents.at(-1)?.index ?? 0);
  }

  get #done() {
    return this.#ended || this.signal.aborted;
  }

  /** @param {Status} job */
  #report(job) {
    this.#ended = !isLive(job);
    this.onUpdate(job, this.#incumbents);
  }

  /**
   * Returns when the stream ends, breaks or falls silent, or when the tab is hidden: a browser
   * has only six connections to a server for all its tabs.
   */
  async #listen() {
    const stream = new AbortController();
    const close = () => stream.abort();
    this.signal.addEventListener("abort", close, { signal: stream.signal });
    document.addEventListener("visibilitychange", close, { signal: stream.signal });
    let watchdog = setTimeout(close, SILENCE_MS);
    try {
      const request = { headers: { "Last-Event-ID": this.#lastIndex }, signal: stream.signal };
      const { body } = await send(jobPath(this.id, "events"), request);
      for await (const events of body ? readEvents(body) : []) {
        clearTimeout(watchdog);
        watchdog = setTimeout(close, SILENCE_MS);
        for (const { type, data } of events) {
          if (type === "incumbent") this.#incumbents.push(JSON.parse(data));
          if (type === "status") this.#report(JSON.parse(data));
        }
      }
    } catch {
      // Polling takes over next. If the fault lasts, the poll meets it too and reports it.
    }
    clearTimeout(watchdog);
    close();
  }

  async #poll() {
    const { id, signal } = this;
    /** @type {Status} */
    const job = await fetchJson(jobPath(id), { signal });
    if (job.incumbents > this.#incumbents.length) {
      const query = { after: this.#lastIndex };
      const { incumbents } = await fetchJson(jobPath(id, "incumbents"), { query, signal });
      this.#incumbents = this.#incumbents.concat(incumbents);
    }
    this.#report(job);
  }

  async run() {
    while (!this.#done) {
      await untilVisible();
      await this.#listen();
      for (let polls = 0; polls < POLLS_BETWEEN_STREAMS && !this.#done; polls++) {
        await untilVisible();
        await retry(() => this.#poll(), this.signal);
        await sleep(POLL_MS, this.signal);
      }
    }
  }
}

/**
 * Calls `onUpdate` until the job ends, retrying through outages. Rejects if the job is deleted or the
 * user may not see it.
 * @param {string} id
 * @param {(job: Status, incumbents: Incumbent[]) => void} onUpdate Gets all incumbents so far.
 * @param {AbortSignal} signal
 */
export function followJob(id, onUpdate, signal) {
  return new Follower(id, onUpdate, signal).run();
}
