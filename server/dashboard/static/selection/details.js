// The panel that describes the selection: what the node waited for, and what waits for it.

import { describe } from "../schedule/describe.js";
import { isCompute } from "../schedule/spans.js";
import { causeOf, childrenOf, parentsOf } from "../schedule/waiting.js";
import { fill, html } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { Units } from "../ui/units.js";
import { button } from "../ui/widgets.js";
import { nodeLink } from "./selection.js";

/** @import { Status } from "../api/types.js" */
/** @import { DagNode } from "../schedule/instance.js" */
/** @import { Replay, Span } from "../schedule/replay.js" */
/** @import { Neighbour } from "../schedule/waiting.js" */
/** @import { Selected, Selection } from "./selection.js" */

/** How many parents are listed, and how many children. */
const MOST_LISTED = 6;

export class Details {
  #selection;
  #units;
  #summary = html("div", { role: "status" });
  #neighbours = html("div", { class: "neighbours" });

  /**
   * @param {Status} job
   * @param {Selection} selection
   * @param {() => void} onClose Called before the panel goes at the user's request.
   */
  constructor(job, selection, onClose) {
    this.#selection = selection;
    this.#units = new Units(job);
    const close = () => {
      onClose();
      selection.set(null);
    };
    const header = html("header", {}, this.#summary, button("Close", close, "quiet"));
    const attributes = { class: "selection", tabindex: -1, "aria-label": "Selection" };
    this.element = html("section", attributes, header, this.#neighbours);
    this.element.addEventListener("keydown", ({ key }) => key === "Escape" && close());
    selection.subscribe((selected) => this.#show(selected));
  }

  /** Moves the focus to the first node that the panel names. */
  focus() {
    const link = /** @type {HTMLElement | null} */ (this.element.querySelector(".node-link"));
    link?.focus({ preventScroll: true });
  }

  /** @param {Selected | null} selected */
  #show(selected) {
    this.element.hidden = !selected;
    if (!selected) return;
    // The link that has the focus is about to go.
    if (this.element.contains(document.activeElement)) this.element.focus({ preventScroll: true });
    const { replay, node, span } = selected;
    const [headline, ...facts] = span
      ? describe(replay, span, this.#units)
      : [node?.name, "An input that no operation uses"];
    if (node && node.id !== node.name) facts.push(`Id ${node.id}`);
    const parents = node ? parentsOf(replay, node, span) : [];
    fill(
      this.#summary,
      html("p", {}, html("strong", {}, headline), ` · ${facts.join(" · ")}`),
      span && isCompute(span) && html("p", { class: "cause" }, this.#cause(replay, span, parents)),
    );
    fill(
      this.#neighbours,
      node && [
        this.#list("Parents", replay, parents, (compute, rank) => {
          const when = this.#units.time(compute.end);
          return rank === 0 && parents.length > 1
            ? html("strong", {}, `ended last, at ${when}`)
            : `ended at ${when}`;
        }),
        this.#list("Children", replay, childrenOf(replay, node, span), (compute) => {
          return `starts at ${this.#units.time(compute.start)}`;
        }),
      ],
    );
  }

  /**
   * @param {Replay} replay
   * @param {DagNode} node
   * @param {Span | null} [compute]
   */
  #link(replay, node, compute) {
    return nodeLink(node, () => this.#selection.goTo(replay, node, compute));
  }

  /**
   * @param {Replay} replay
   * @param {Span} compute
   * @param {Neighbour[]} parents
   */
  #cause(replay, compute, parents) {
    const { kind, node } = causeOf(replay, compute, parents);
    const link = node && this.#link(replay, node, parents.find((p) => p.node === node)?.compute);
    return {
      nothing: ["It starts at once."],
      parent: ["It waited for its parent ", link, "."],
      processor: ["It waited for its processor, which was busy with ", link ?? "transfers", "."],
      barrier: [`It waited for the barrier that ends superstep ${compute.superstep - 1}.`],
    }[kind];
  }

  /**
   * @param {string} title
   * @param {Replay} replay
   * @param {Neighbour[]} neighbours
   * @param {(compute: Span, rank: number) => string | Node} when
   */
  #list(title, replay, neighbours, when) {
    const items = neighbours.slice(0, MOST_LISTED).map(({ node, compute }, rank) => {
      const remark = compute ? [when(compute, rank), ` on P${compute.processor}`] : "an input";
      return html("li", {}, this.#link(replay, node, compute), html("span", {}, remark));
    });
    const unlisted = neighbours.length - items.length;
    return html(
      "div",
      {},
      html("h3", {}, title, neighbours.length === 0 && html("span", { class: "muted" }, " none")),
      html("ul", { "aria-label": title }, items),
      unlisted > 0 && html("p", { class: "muted" }, `and ${format.number(unlisted)} more`),
    );
  }
}
