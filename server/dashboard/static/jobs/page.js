// The live list of jobs, a page at a time. The filter is kept in the address, so it can be shared.

import { fetchJson, messageOf, queryString } from "../api/client.js";
import { poll, unlessAborted } from "../api/polling.js";
import { refreshSession, server } from "../api/session.js";
import { html, refill, setTitle } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { button, emptyState, loading, notice } from "../ui/widgets.js";
import { serverLoad } from "./load.js";
import { jobTable } from "./rows.js";

/** @import { Status } from "../api/types.js" */

const PAGE_SIZE = 25;
const POLL_MS = 1500;
const STATES = ["queued", "running", "succeeded", "cancelled", "failed"];

function welcome() {
  const endpoint = new URL("v1/jobs?processors=4&wait=60", location.href).href;
  const authorization = server.value?.tokens_required
    ? ' -H "Authorization: Bearer $MBSP_TOKEN"'
    : "";
  return emptyState(
    "No jobs yet",
    html(
      "p",
      {},
      "Give mbsp a task graph and a machine. It finds what each processor should compute, " +
        "load and save, and keeps improving on that while you subscribe.",
    ),
    html("a", { class: "button primary", href: "#/submit" }, "Try an example, or your own file"),
    html("p", {}, "Or from a terminal:"),
    html("pre", {}, `curl${authorization} --data-binary @graph.dot '${endpoint}'`),
  );
}

/** @param {URLSearchParams} query */
function filterControls(query) {
  /** @type {(name: string, label: string) => HTMLInputElement} */
  const textBox = (name, label) =>
    html("input", {
      type: "search",
      name,
      value: query.get(name),
      placeholder: label,
      "aria-label": label,
    });
  const states = ["", ...STATES].map((value) => {
    const selected = value === query.get("state");
    return html("option", { value, selected }, format.sentence(value) || "All states");
  });
  const owner = textBox("owner", "Owner");
  owner.hidden = !server.value?.tokens_required && !owner.value;
  const state = html("select", { name: "state", "aria-label": "State" }, states);
  return [textBox("search", "Filter by name or id"), owner, state];
}

class JobList {
  /** @type {string[]} The cursors of the pages up to this one; the first page has none. */
  #cursors = [];
  #next = "";
  #polling = new AbortController();
  #table = jobTable(() => {
    this.#restart();
    refreshSession();
  });
  #message = html("div", {}, loading());
  #newer = button("← Newer", () => this.#turnTo(this.#cursors.slice(0, -1)));
  #older = button("Older →", () => this.#next && this.#turnTo([...this.#cursors, this.#next]));
  #place = html("span", { class: "muted" });
  #pager = html(
    "nav",
    { class: "pager", "aria-label": "Pages" },
    this.#newer,
    this.#place,
    this.#older,
  );

  /**
   * @param {URLSearchParams} query
   * @param {AbortSignal} signal
   */
  constructor(query, signal) {
    this.controls = filterControls(query);
    this.filters = html("div", { class: "filters", role: "search" }, this.controls);
    this.filters.addEventListener("input", () => {
      history.replaceState(null, "", `#/${queryString(this.#filter)}`);
      this.#turnTo([]);
    });
    const parts = [this.filters, this.#table.element, this.#message, this.#pager];
    this.element = html("section", { class: "card", "aria-label": "Jobs" }, parts);
    this.#table.element.hidden = this.#pager.hidden = true;
    this.signal = signal;
    signal.addEventListener("abort", () => this.#polling.abort());
    this.#restart();
  }

  get #filter() {
    return Object.fromEntries(this.controls.map(({ name, value }) => [name, value.trim()]));
  }

  /** @param {string[]} cursors */
  #turnTo(cursors) {
    this.#cursors = cursors;
    this.#next = "";
    this.#restart();
  }

  /** Restarts polling. It aborts the request in flight, whose answer may be for another page or filter. */
  #restart() {
    this.#polling.abort();
    if (this.signal.aborted) return;
    const { signal } = (this.#polling = new AbortController());
    const query = { ...this.#filter, limit: String(PAGE_SIZE), cursor: this.#cursors.at(-1) ?? "" };
    const refresh = async () => this.#show(await fetchJson("v1/jobs", { query, signal }));
    poll(refresh, POLL_MS, signal).catch(
      unlessAborted(signal, (error) => refill(this.#message, notice("error", messageOf(error)))),
    );
  }

  /** @param {{jobs: Status[], next: string | null}} page */
  #show({ jobs, next }) {
    const first = this.#cursors.length === 0;
    if (jobs.length === 0 && !first) return this.#turnTo(this.#cursors.slice(0, -1));
    const filtered = Object.values(this.#filter).some(Boolean);
    const empty = jobs.length === 0;
    this.#table.show(jobs);
    this.#table.element.hidden = empty;
    this.filters.hidden = empty && !filtered;
    refill(
      this.#message,
      empty && (filtered ? emptyState("No job matches the filter") : welcome()),
    );
    this.#next = next ?? "";
    this.#newer.disabled = first;
    this.#older.disabled = !next;
    this.#place.textContent = `Page ${this.#cursors.length + 1}`;
    this.#pager.hidden = first && !next;
  }
}

/**
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 */
export function jobsPage(query, signal) {
  setTitle("Jobs");
  const submit = html("a", { class: "button primary", href: "#/submit" }, "Submit a job");
  const heading = html("div", { class: "page-heading" }, html("h1", {}, "Jobs"), submit);
  const list = new JobList(query, signal);
  return html("div", { class: "stack" }, heading, serverLoad(signal), list.element);
}
