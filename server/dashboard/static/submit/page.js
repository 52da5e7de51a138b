// The submit form. After each change the server reads the job without queueing it, so r0, warnings
// and errors show before anything is submitted.

import { ApiError, fetchJson, messageOf, newRequestKey } from "../api/client.js";
import { fetchOpenApi } from "../api/openapi.js";
import { retry, sleep, unlessAborted } from "../api/polling.js";
import { server } from "../api/session.js";
import { typesInWords } from "../job/machine.js";
import { machineOfRun } from "../job/reference.js";
import { fill, html, setTitle } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { Units } from "../ui/units.js";
import { warningList } from "../ui/warnings.js";
import { facts, loading, notice } from "../ui/widgets.js";
import { Fields } from "./fields.js";
import { sourcePicker } from "./source.js";

/** @import { Parameter } from "../api/openapi.js" */
/** @import { Inspection, Status } from "../api/types.js" */

const TYPING_PAUSE_MS = 250;
const SUGGESTED_PROCESSORS = 4;

/** @param {Inspection} inspection */
function findings(inspection) {
  const { problem, measured } = inspection;
  const units = new Units(inspection);
  return facts("findings", [
    ["Nodes", format.number(problem.nodes)],
    ["Edges", format.number(problem.edges)],
    ["Least memory r₀", units.size(problem.min_memory)],
    problem.types
      ? ["Types", typesInWords(problem.types, units)]
      : ["Memory r", problem.memory === null ? "no limit" : units.size(problem.memory)],
    ["Measured run", measured && `${units.time(measured.cost)} ${machineOfRun(measured)}`],
  ]);
}

/**
 * What the form adds for a file that does not say.
 * @param {Inspection} inspection
 * @param {Blob} source
 * @returns {Record<string, string>}
 */
function suggestionsFor({ name, architecture, measured }, source) {
  const processors = String(measured?.processors ?? SUGGESTED_PROCESSORS);
  return {
    ...(!architecture.processors && { processors }),
    ...(!name && source instanceof File && { name: source.name }),
  };
}

/**
 * Throws if the source is unreadable or too large. The server checks the size too, but it then cuts
 * the upload off, and a browser may hide that answer.
 * @param {Blob} source
 */
async function checkSendable(source) {
  const limit = server.value?.limits.body_bytes;
  if (limit && source.size > limit)
    throw new Error(`This server takes at most ${format.count(limit, "byte")}.`);
  await source
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Error("The file has changed or cannot be read. Choose it again.");
    });
}

class SubmitForm {
  #verdict = html("div", { class: "verdict", "aria-live": "polite" });
  #warnings = warningList();
  #button = html("button", { class: "button primary" }, "Submit job");
  #inspecting = new AbortController();
  /** @type {Promise<Record<string, string> | void>} The suggestions, once the form is inspected. */
  #inspected = Promise.resolve();
  /** An idempotency key: the same form sent twice, after a lost answer, makes one job. */
  #requestKey = "";

  /**
   * @param {Parameter[]} parameters
   * @param {AbortSignal} signal
   */
  constructor(parameters, signal) {
    const picker = sourcePicker(signal);
    this.signal = signal;
    this.source = picker.source;
    this.fields = new Fields(parameters, () => this.#changed());
    this.source.subscribe(() => this.#changed());
    signal.addEventListener("abort", () => this.#inspecting.abort());

    const outcome = html("div", { class: "card outcome" }, this.#verdict, this.#button);
    const parts = [picker.element, this.fields.element, outcome];
    this.element = html("form", { class: "submit" }, parts);
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit();
    });
  }

  #changed() {
    this.#requestKey = newRequestKey();
    this.#inspecting.abort();
    const { signal } = (this.#inspecting = new AbortController());
    const source = this.source.value;
    this.#button.disabled = !source;
    this.#verdict.ariaBusy = String(source !== null);
    if (source) {
      const report = unlessAborted(signal, (error) => this.#showError(error));
      this.#inspected = this.#inspect(source, signal).catch(report);
    } else {
      this.fields.showDefaults(null, {});
      this.#show([
        html("p", { class: "muted" }, "Add a graph to see its size and the memory it needs."),
      ]);
    }
  }

  /**
   * @param {Blob} body
   * @param {AbortSignal} signal
   */
  async #inspect(body, signal) {
    await sleep(TYPING_PAUSE_MS, signal);
    await checkSendable(body);
    const request = { method: "POST", query: this.fields.query, body, signal };
    /** @type {Inspection} */
    const inspection = await retry(() => fetchJson("v1/inspect", request), signal);
    const suggested = suggestionsFor(inspection, body);
    this.fields.showDefaults(inspection, suggested);
    this.#warnings.show(inspection);
    this.#show([findings(inspection), this.#warnings.element]);
    return suggested;
  }

  async #submit() {
    if (this.#button.ariaBusy === "true") return;
    this.#button.ariaBusy = "true";
    try {
      const suggested = await this.#inspected;
      const body = this.source.value;
      if (!suggested || !body) return this.#changed();
      await checkSendable(body);
      const query = { ...this.fields.query, ...suggested };
      const headers = { "Idempotency-Key": this.#requestKey };
      /** @type {Status} */
      const job = await fetchJson("v1/jobs", { method: "POST", query, headers, body });
      if (!this.signal.aborted) location.hash = `#/jobs/${job.id}`;
    } catch (error) {
      this.#showError(error);
    } finally {
      this.#button.ariaBusy = "false";
    }
  }

  /**
   * @param {Node[]} verdict
   * @param {string} [pointer] To the field at fault.
   */
  #show(verdict, pointer) {
    fill(this.#verdict, verdict);
    this.#verdict.ariaBusy = "false";
    this.fields.blame(pointer);
  }

  /** @param {unknown} error */
  #showError(error) {
    const { line, column, pointer } = error instanceof ApiError ? error.problem : {};
    const place = line ? `line ${line}${column ? `, column ${column}` : ""}` : pointer;
    const where = place && html("span", { class: "muted" }, ` (at ${place})`);
    this.#show([notice("error", messageOf(error), where)], pointer);
  }
}

/** @param {AbortSignal} signal */
export function submitPage(signal) {
  setTitle("Submit a job");
  const body = html("div", {}, loading());
  fetchOpenApi(signal)
    .then(({ paths }) => new SubmitForm(paths["/v1/inspect"].post.parameters ?? [], signal))
    .then(({ element }) => fill(body, element))
    .catch(unlessAborted(signal, (error) => fill(body, notice("error", messageOf(error)))));
  const about = "Fields left empty take their value from the file, or else the default.";
  const heading = [html("h1", {}, "Submit a job"), html("p", { class: "muted" }, about)];
  return html("div", { class: "stack" }, html("div", {}, heading), body);
}
