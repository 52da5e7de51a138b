// The DAG as SVG, at the positions that the server's layout gives.

import { svg } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { seriesLook } from "../ui/plotting.js";

/** @import { Box, Layout, Position } from "../api/types.js" */
/** @import { DagNode, Instance } from "../schedule/instance.js" */
/** @import { Replay } from "../schedule/replay.js" */

/** Around the layout, in pixels, so that thick outlines are not cut off. */
const BORDER = 8;
/** The layout gives a box room for this many characters. */
const MOST_CHARACTERS = 24;
/** In pixels. A name is fitted to this for each character, so wide ones stay in the box too. */
const CHARACTER_WIDTH = 7;

/**
 * @param {DagNode} node
 * @param {Box} box
 * @param {() => void} onclick
 */
function nodeShape(node, { x, y, width, height }, onclick) {
  const name = format.shortened(node.name, MOST_CHARACTERS);
  const fit = { textLength: [...name].length * CHARACTER_WIDTH, lengthAdjust: "spacingAndGlyphs" };
  const tooltip = svg("title");
  const element = svg(
    "g",
    { onclick },
    tooltip,
    svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 4 }),
    svg("text", { x, y, ...fit }, name),
  );
  return { element, tooltip };
}

/** @param {Position[]} points The start, and then three for each cubic Bezier curve. */
function curveThrough(points) {
  const [start, ...rest] = points.map(({ x, y }) => `${x} ${y}`);
  return `M${start}C${rest.join(" ")}`;
}

export class Picture {
  #shapes;
  #edges;

  /**
   * @param {Layout} layout
   * @param {Instance} instance
   * @param {(node: DagNode) => void} onPick
   */
  constructor(layout, instance, onPick) {
    const nodes = [...instance.nodes.values()];
    this.#shapes = new Map(
      nodes.map((node, index) => [node, nodeShape(node, layout.nodes[index], () => onPick(node))]),
    );
    const path = instance.criticalPath;
    const nextOnPath = new Map(path.map((node, step) => [node, path[step + 1]]));
    this.#edges = layout.edges.map(({ from, to, points }) => {
      const ends = [nodes[from], nodes[to]];
      const critical = nextOnPath.get(ends[0]) === ends[1];
      const element = svg("path", { class: critical && "critical", d: curveThrough(points) });
      return { ends, critical, element };
    });
    const criticalLast = [...this.#edges].sort((a, b) => Number(a.critical) - Number(b.critical));
    this.width = layout.width + 2 * BORDER;
    this.height = layout.height + 2 * BORDER;
    this.element = svg(
      "svg",
      { viewBox: `${-BORDER} ${-BORDER} ${this.width} ${this.height}`, "aria-hidden": "true" },
      svg(
        "g",
        { class: "edges" },
        criticalLast.map(({ element }) => element),
      ),
      svg(
        "g",
        { class: "nodes" },
        [...this.#shapes.values()].map(({ element }) => element),
      ),
    );
  }

  /**
   * Gives each node the colour of the processor that computes it first.
   * @param {Replay} replay
   * @param {DagNode | null} selected
   */
  show({ computes }, selected) {
    this.#shapes.forEach(({ element, tooltip }, node) => {
      const processors = [...new Set(computes.get(node)?.map(({ processor }) => processor))];
      const looks = [
        processors.length > 0 ? seriesLook(processors[0]) : "input",
        node.critical && "critical",
        node === selected && "selected",
      ];
      element.setAttribute("class", looks.filter(Boolean).join(" "));
      const place = processors.map((processor) => `P${processor}`).join(", ") || "an input";
      tooltip.textContent = `${node.name} (${place})`;
    });
    for (const { ends, element } of this.#edges)
      element.classList.toggle("selected", selected !== null && ends.includes(selected));
  }

  /**
   * Where a node is on the screen.
   * @param {DagNode} node
   */
  rectangleOf(node) {
    return this.#shapes.get(node)?.element.getBoundingClientRect();
  }
}
