// Jobs to try the service with. Their DAGs are generated here.

/** @typedef {{id: string, compute?: number, memory: number, on?: string[] | Record<string, number>}} ExampleNode */

class Dag {
  /** @type {ExampleNode[]} */
  nodes = [];
  /** @type {[string, string][]} */
  edges = [];

  /**
   * @param {string} id
   * @param {number} memory
   */
  input(id, memory) {
    this.nodes.push({ id, memory });
    return id;
  }

  /**
   * @param {string} id
   * @param {Omit<ExampleNode, "id">} weights
   * @param {string[]} parents
   */
  task(id, weights, parents) {
    this.nodes.push({ id, ...weights });
    for (const parent of parents) this.edges.push([parent, id]);
    return id;
  }
}

/** @param {number} length */
const range = (length) => [...Array(length).keys()];

function stencil() {
  const dag = new Dag();
  let cells = range(12).map((x) => dag.input(`u0.${x}`, 2));
  for (const step of range(6)) {
    const neighbours = (/** @type {number} */ x) => cells.slice(Math.max(x - 1, 0), x + 2);
    cells = cells.map((_, x) =>
      dag.task(`u${step + 1}.${x}`, { compute: 3, memory: 2 }, neighbours(x)),
    );
  }
  return { name: "Heat stencil", dag, architecture: { processors: 4, memory_factor: 3, L: 10 } };
}

function fourierTransform() {
  const dag = new Dag();
  let row = range(32).map((i) => dag.input(`x${i}`, 2));
  for (const level of range(5)) {
    const pair = (/** @type {number} */ i) => [row[i], row[i ^ (1 << level)]];
    row = row.map((_, i) => dag.task(`b${level + 1}.${i}`, { compute: 2, memory: 2 }, pair(i)));
  }
  return { name: "32-point FFT", dag, architecture: { processors: 4, memory_factor: 4, L: 10 } };
}

function build() {
  const dag = new Dag();
  const header = dag.input("config.h", 1);
  const libraries = ["core", "net", "disk", "ui"].map((library, l) => {
    const objects = range(4 + l).map((i) => {
      const weights = { compute: 6 + ((5 * i + 7 * l) % 13), memory: 2 + (i % 3) };
      return dag.task(`${library}${i}.o`, weights, [header, dag.input(`${library}${i}.c`, 1)]);
    });
    return dag.task(`lib${library}.a`, { compute: 3, memory: 6 }, objects);
  });
  dag.task("app", { compute: 12, memory: 10 }, libraries);
  dag.task("tests", { compute: 9, memory: 8 }, libraries.slice(0, 3));
  const options = { cost_model: "async", recompute: false };
  return {
    name: "Software build",
    dag,
    architecture: { processors: 3, memory_factor: 1.5 },
    options,
  };
}

function cpuAndGpu() {
  const dag = new Dag();
  const results = range(8).map((i) => {
    const decoded = dag.task(`decode${i}`, { compute: 12, memory: 3, on: ["cpu"] }, [
      dag.input(`frame${i}`, 1),
    ]);
    return dag.task(`detect${i}`, { memory: 1, on: { cpu: 40, gpu: 3 } }, [decoded]);
  });
  dag.task("report", { compute: 6, memory: 1, on: ["cpu"] }, results);
  const types = [
    { name: "cpu", count: 3 },
    { name: "gpu", memory: 8 },
  ];
  return { name: "CPU and GPU", dag, architecture: { types }, options: { cost_model: "async" } };
}

/**
 * JSON with each node and edge on a line of its own.
 * @param {object} job
 */
function print(job) {
  const innermost = /[[{][^[\]{}]*[\]}]/g;
  return JSON.stringify(job, null, 2).replace(innermost, (part) => part.replace(/\s+/g, " "));
}

export const EXAMPLES = [stencil(), fourierTransform(), build(), cpuAndGpu()].map(
  ({ dag, ...rest }) => ({
    name: rest.name,
    text: () => print({ ...rest, dag }),
  }),
);
