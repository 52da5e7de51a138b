// The fields of the submit form, one for each query parameter that the API describes. A field left
// empty is not sent, and shows in grey what the server will use instead.

import { html } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { card } from "../ui/widgets.js";

/** @import { Parameter } from "../api/openapi.js" */
/** @import { Inspection } from "../api/types.js" */

const MACHINE = ["processors", "memory_factor", "memory", "g", "L", "type"];
const MAIN_OPTIONS = ["name", "time_limit", "cost_model", "solver"];

/** @type {Record<string, string | undefined>} Where the parameter's own name would not do. */
const LABELS = {
  memory_factor: "Memory, times r₀",
  memory: "or memory r",
  type: "Types, with ; between",
  g: "Transfer cost g",
  L: "Barrier cost L",
  time_limit: "Time limit, in seconds",
  stall_limit: "Stall limit, in seconds",
  ilp_model: "ILP model",
};

/** @param {Parameter} parameter */
function controlFor({ name, schema: { type, enum: choices, minimum, maximum } }) {
  const values = type === "boolean" ? [true, false] : choices;
  if (values) {
    const options = values.map((value) => html("option", {}, String(value)));
    return html("select", { name }, html("option", { value: "" }, "default"), options);
  }
  if (type === "array" || [type].flat().includes("string"))
    return html("input", { name, type: "text", autocomplete: "off" });
  const step = type === "integer" ? 1 : "any";
  return html("input", { name, type: "number", min: minimum, max: maximum, step });
}

export class Fields {
  /** @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
  #controls = new Map();

  /**
   * @param {Parameter[]} parameters
   * @param {() => void} onChange
   */
  constructor(parameters, onChange) {
    const labelled = new Map(parameters.map((parameter) => [parameter.name, this.#add(parameter)]));
    const grid = (/** @type {string[]} */ names) =>
      html(
        "div",
        { class: "fields" },
        names.map((name) => labelled.get(name)),
      );
    const rest = [...labelled.keys()].filter(
      (name) => ![...MACHINE, ...MAIN_OPTIONS].includes(name),
    );
    this.more = html("details", {}, html("summary", {}, "More options"), grid(rest));
    this.element = html(
      "div",
      { class: "stack", oninput: onChange },
      card("Machine", null, grid(MACHINE)),
      card("Options", null, grid(MAIN_OPTIONS), this.more),
    );
    this.#exclude("memory", "memory_factor");
    this.#exclude("memory_factor", "memory");
  }

  /** @param {Parameter} parameter */
  #add(parameter) {
    const { name, description } = parameter;
    const control = controlFor(parameter);
    control.title = description?.replaceAll("`", "") ?? "";
    this.#controls.set(name, control);
    return html("label", { class: "field" }, LABELS[name] ?? format.sentence(name), control);
  }

  /**
   * @param {string} name
   * @param {string} rival Emptied by typing in the other.
   */
  #exclude(name, rival) {
    this.#controls.get(name)?.addEventListener("input", () => this.set(rival, ""));
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  set(name, value) {
    const control = this.#controls.get(name);
    if (control) control.value = value;
  }

  get query() {
    /** @type {(name: string, text: string) => string | string[]} */
    const parse = (name, text) =>
      name === "type" ? text.split(";").map((type) => type.trim()) : text.trim();
    return Object.fromEntries(
      [...this.#controls].map(([name, { value }]) => [name, parse(name, value)]),
    );
  }

  /**
   * Shows what the empty fields stand for.
   * @param {Inspection | null} inspection
   * @param {Record<string, string>} suggested What the form itself adds.
   */
  showDefaults(inspection, suggested) {
    const { name, sources, time_unit, size_unit, architecture, options, problem } =
      inspection ?? {};
    const factor =
      problem?.memory && problem.min_memory ? problem.memory / problem.min_memory : null;
    /** @type {Record<string, unknown>} */
    const effective = {
      ...{ name, sources, time_unit, size_unit, ...architecture, ...options, ...suggested },
      memory: problem && (problem.memory ?? "no limit"),
      type: problem?.types?.map((each) => each.name).join("; "),
      memory_factor: factor && Number(factor.toPrecision(4)),
    };
    for (const [field, control] of this.#controls) {
      const text = control.value ? "" : String(effective[field] ?? "");
      if (control instanceof HTMLInputElement) control.placeholder = text;
      else control.options[0].text = text ? `${text} (default)` : "default";
    }
  }

  /**
   * Marks the field that an error points at, and no other.
   * @param {string | undefined} pointer Such as "/architecture/memory".
   */
  blame(pointer) {
    const key = /^(?:\/(?:architecture|options|dag))?\/(\w+)$/.exec(pointer ?? "")?.[1];
    const culprit = key === "types" ? "type" : key;
    for (const [name, control] of this.#controls) {
      control.ariaInvalid = String(name === culprit);
      if (name === culprit && this.more.contains(control)) this.more.open = true;
    }
  }
}
