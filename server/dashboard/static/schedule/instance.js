// A job's DAG and machine, as the views of its schedules need them.

/** @import { Architecture, Input, NodeId } from "../api/types.js" */

/**
 * @typedef {object} DagNode
 * @property {string} id
 * @property {string} name What people see: its label, or else its id.
 * @property {number} work
 * @property {Map<string, number> | null} times By the name of a type, if the node states any.
 * @property {number} size
 * @property {DagNode[]} parents
 * @property {DagNode[]} children
 * @property {boolean} critical Whether it is on the critical path.
 */

/**
 * @typedef {object} Kind What a processor is like.
 * @property {string | null} name Of its type; null on a machine without types.
 * @property {number} speed
 * @property {number | null} capacity
 */

/**
 * @typedef {object} Instance
 * @property {Map<string, DagNode>} nodes By id, in the job's order.
 * @property {DagNode[]} criticalPath First node first.
 * @property {boolean} hasLabels
 * @property {number} processors
 * @property {Kind[]} kinds Of each processor.
 * @property {number} g
 * @property {number} L
 */

/**
 * @param {Pick<Instance, "nodes">} instance
 * @param {NodeId} id
 */
export function nodeWithId({ nodes }, id) {
  const node = nodes.get(String(id));
  if (!node) throw new Error(`The server names "${id}", which is no node of the job.`);
  return node;
}

/**
 * @param {DagNode} node
 * @param {Kind} kind
 */
export function timeOn({ work, times }, { name, speed }) {
  return (name === null ? undefined : times?.get(name)) ?? work / speed;
}

/**
 * @param {Architecture} architecture
 * @returns {Kind[]}
 */
function kindsOf({ processors, memory = null, types }) {
  const all = types ?? [{ name: null, count: processors, speed: 1, memory }];
  return all.flatMap(({ name, count, speed, memory: size }) =>
    Array(count).fill({
      name,
      speed: Number(speed),
      capacity: size === null ? null : Number(size),
    }),
  );
}

/**
 * @param {Input} input
 * @param {NodeId[]} criticalIds
 * @returns {Instance}
 */
export function instanceOf({ dag, architecture }, criticalIds = []) {
  const { processors, g, L } = architecture;
  /** @type {Map<string, DagNode>} */
  const nodes = new Map();
  for (const { id, label, compute = 1, memory = 1, on } of dag.nodes) {
    const times = on && !Array.isArray(on) ? Object.entries(on) : null;
    nodes.set(String(id), {
      id: String(id),
      name: label || String(id),
      work: Number(compute),
      times: times && new Map(times.map(([type, time]) => [type, Number(time)])),
      size: Number(memory),
      parents: [],
      children: [],
      critical: false,
    });
  }
  const hasLabels = dag.nodes.some(({ label }) => label);
  const criticalPath = criticalIds.map((id) => nodeWithId({ nodes }, id));
  for (const node of criticalPath) node.critical = true;
  const instance = {
    nodes,
    criticalPath,
    hasLabels,
    processors,
    kinds: kindsOf(architecture),
    g: Number(g),
    L: Number(L),
  };
  for (const [from, to] of dag.edges ?? []) {
    const [parent, child] = [nodeWithId(instance, from), nodeWithId(instance, to)];
    parent.children.push(child);
    child.parents.push(parent);
  }
  return instance;
}

/**
 * The nodes that have this id or label, or else all that have it as a part of one, in either case.
 * @param {Instance} instance
 * @param {string} text
 */
export function findNodes({ nodes }, text) {
  const all = [...nodes.values()];
  const exact = all.filter(({ id, name }) => id === text || name === text);
  if (exact.length > 0) return new Set(exact);
  const part = text.toLowerCase();
  const hasPart = (/** @type {string} */ word) => word.toLowerCase().includes(part);
  return new Set(all.filter(({ id, name }) => hasPart(name) || (id !== name && hasPart(id))));
}
