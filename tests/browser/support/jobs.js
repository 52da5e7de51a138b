// Jobs for the scenarios, and the parameters that decide how they run.

import { EXAMPLES } from "../../../server/dashboard/static/submit/examples.js";

/** The search soon beats its baseline, and never proves it optimal. */
export const STENCIL = EXAMPLES[0].text();

/** A name that does harm if it is ever taken for HTML. */
export const MARKUP = `<img src=x onerror="alert(1)"></b>&amp;`;

export const AT_ONCE = { solver: "baseline", wait: 60 };
export const UNTIL_STOPPED = { solver: "search", time_limit: 600 };

/**
 * One processor loads `input` (0 to 2), passes a barrier (to 7), computes `result` (to 17), saves
 * it (to 20) and passes the last barrier (to 25).
 */
export function twoNodes(input = "input", result = "result") {
  const nodes = [
    { id: input, memory: 2 },
    { id: result, compute: 10, memory: 3 },
  ];
  const architecture = { processors: 1, memory: 8, L: 5 };
  return JSON.stringify({ dag: { nodes, edges: [[input, result]] }, architecture });
}

/**
 * Two processors, no transfers and no barriers. `long` (0 to 3 s) and `short` (0 to 1 s) both read
 * `source`, and `link` (3 to 3.5 s) reads them both. `labels` and `dag` replace parts of that.
 */
export function diamond({ labels = {}, ...dag } = {}) {
  const nodes = [
    { id: "n0", label: "source", memory: 65_536 },
    { id: "n1", label: "long", compute: 3000, memory: 23e6 },
    { id: "n2", label: "short", compute: 1000, memory: 1500 },
    { id: "n3", label: "link", compute: 500, memory: 1 },
  ].map((node) => ({ ...node, label: labels[node.label] ?? node.label }));
  const edges = ["01", "02", "13", "23"].map(([from, to]) => [`n${from}`, `n${to}`]);
  return JSON.stringify({
    dag: { nodes, edges, time_unit: "ms", size_unit: "B", ...dag },
    architecture: { processors: 2, g: 0, L: 0 },
    options: { cost_model: "async", recompute: false },
  });
}

/** Ninja's graph and log of a build that ran two commands at once, and took 900 ms. */
export const NINJA_BUILD = `digraph ninja {
"0x1" [label="app"]
"0x2" [label="link", shape=ellipse]
"0x2" -> "0x1"
"0x3" -> "0x2" [arrowhead=none]
"0x5" -> "0x2" [arrowhead=none]
"0x3" [label="a.o"]
"0x4" -> "0x3" [label=" cc"]
"0x4" [label="a.c"]
"0x5" [label="b.o"]
"0x6" -> "0x5" [label=" cc"]
"0x6" [label="b.c"]
}
# ninja log v5
0\t400\t1\ta.o\t1a
0\t600\t2\tb.o\t2b
700\t900\t3\tapp\t3c
`;

/** A build of 50 nodes with labels and units. `dag` adds to it, such as a measured run. */
export function softwareBuild(dag = {}) {
  const [nodes, edges] = [[], []];
  const add = (label, compute, kilobytes, parents) => {
    const id = nodes.push({ id: nodes.length, label, compute, memory: 1000 * kilobytes }) - 1;
    edges.push(...parents.map((parent) => [parent, id]));
    return id;
  };
  const config = add("config.h", 0, 4, []);
  const parser = add("gen/parser.c", 2100, 180, [add("parser.y", 0, 20, [])]);
  const libraries = {
    sql: "parser plan exec",
    net: "http tls dns poll",
    disk: "page log lock tree cache",
    util: "hash utf8 time heap",
    cli: "args repl table help",
  };
  const archives = Object.entries(libraries).map(([library, files], l) => {
    const objects = files.split(" ").map((file, f) => {
      const source = file === "parser" ? parser : add(`${library}/${file}.c`, 0, 30, []);
      const time = file === "parser" ? 5200 : 600 + 170 * ((5 * f + 7 * l) % 11);
      return add(`${library}/${file}.o`, time, Math.round(time / 4), [config, source]);
    });
    return add(`lib${library}.a`, 300, 1900 + 210 * l, objects);
  });
  add("bin/server", 1800, 9000, archives.slice(0, 4));
  add("bin/shell", 1100, 6000, [archives[0], archives[3], archives[4]]);
  add("bin/fsck", 700, 3000, archives.slice(2, 4));
  return JSON.stringify({
    name: "Database build",
    dag: { nodes, edges, time_unit: "ms", size_unit: "B", ...dag },
    architecture: { processors: 4, g: 5e-5, L: 0 },
    options: { cost_model: "async", recompute: false },
  });
}
