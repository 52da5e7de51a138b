// Plays a schedule through: when each operation runs, what the fast memories hold, and what it all
// costs. The rules, and the order of each sum, are those of core/cost.c.

import { nodeWithId, timeOn } from "./instance.js";

/** @import { NodeId, Phases, Schedule } from "../api/types.js" */
/** @import { DagNode, Instance, Kind } from "./instance.js" */

/**
 * Every compute of a node that is computed more than once is a "recompute".
 * @typedef {"compute" | "recompute" | "save" | "load" | "wait" | "barrier"} Activity
 */

/**
 * @typedef {object} Span A stretch of one processor's time.
 * @property {Activity} activity
 * @property {DagNode | null} node For a wait, the node awaited, if it is for one.
 * @property {number} processor
 * @property {number} index Its place in the processor's row.
 * @property {number} superstep
 * @property {number} start
 * @property {number} end
 * @property {number} held Fast memory in use meanwhile.
 */

/**
 * @typedef {object} Replay
 * @property {Span[][]} rows The spans of each processor, in order of time and without gaps.
 * @property {Kind[]} kinds Of each processor.
 * @property {Schedule["cost_model"]} costModel
 * @property {number} cost
 * @property {{compute: number, io: number, synchronisation: number}} split Sums to the cost.
 * @property {number} supersteps
 * @property {Map<DagNode, Span[]>} computes Of each node that is computed, earliest first.
 * @property {Map<DagNode, number>} recomputed How often, for each node computed more than once.
 */

/** One processor's clock and fast memory, and the spans that it has been through. */
class Processor {
  /** @type {Span[]} */
  spans = [];
  superstep = 0;
  clock = 0;
  #held = 0;
  /** @type {Set<DagNode>} */
  #resident = new Set();

  /**
   * @param {Instance} instance
   * @param {number} number
   */
  constructor(instance, number) {
    this.number = number;
    this.instance = instance;
  }

  /** @param {NodeId} id */
  node(id) {
    return nodeWithId(this.instance, id);
  }

  /**
   * @param {Activity} activity
   * @param {DagNode | null} node
   * @param {number} end
   */
  #spend(activity, node, end) {
    const { number: processor, superstep, clock: start } = this;
    const index = this.spans.length;
    this.spans.push({ activity, node, processor, index, superstep, start, end, held: this.#held });
    this.clock = end;
  }

  /**
   * @param {"wait" | "barrier"} activity
   * @param {number} time
   * @param {DagNode | null} awaited
   */
  idleUntil(activity, time, awaited = null) {
    if (time > this.clock) this.#spend(activity, awaited, time);
  }

  /**
   * @param {"compute" | "save" | "load"} activity
   * @param {DagNode} node
   * @returns {number} The time that it takes.
   */
  run(activity, node) {
    if (!this.#resident.has(node)) this.#held += node.size;
    this.#resident.add(node);
    const time =
      activity === "compute"
        ? timeOn(node, this.instance.kinds[this.number])
        : this.instance.g * node.size;
    this.#spend(activity, node, this.clock + time);
    return time;
  }

  /** @param {NodeId[]} ids */
  delete(ids = []) {
    for (const node of ids.map((id) => this.node(id)))
      if (this.#resident.delete(node)) this.#held -= node.size;
    if (this.#resident.size === 0) this.#held = 0; // sheds the rounding errors of fractional sizes
  }

  /** @param {Phases} phases */
  computeAll({ compute = [] }) {
    let time = 0;
    for (const step of compute) {
      time += this.run("compute", this.node(step.node));
      this.delete(step.delete);
    }
    return time;
  }

  /**
   * @param {"save" | "load"} activity
   * @param {NodeId[]} ids
   */
  transferAll(activity, ids = []) {
    return ids.map((id) => this.run(activity, this.node(id))).reduce((a, b) => a + b, 0);
  }
}

/**
 * The synchronous cost: each phase lasts as long as its slowest processor takes, and a barrier ends
 * the superstep.
 * @param {Processor[]} processors
 * @param {Schedule} schedule
 * @param {number} L
 */
function playSync(processors, schedule, L) {
  const split = { compute: 0, io: 0, synchronisation: L * schedule.supersteps.length };
  let busy = 0;
  /** @param {"wait" | "barrier"} activity */
  const align = (activity, extra = 0) => {
    const latest = processors.reduce((time, { clock }) => Math.max(time, clock), 0);
    for (const processor of processors) processor.idleUntil(activity, latest + extra);
  };

  schedule.supersteps.forEach((superstep, index) => {
    /** @param {(processor: Processor, phases: Phases) => number} phase */
    const together = (phase) => {
      const times = superstep.processors.map((phases, p) => phase(processors[p], phases));
      align("wait");
      return times.reduce((slowest, time) => Math.max(slowest, time), 0);
    };
    for (const processor of processors) processor.superstep = index;
    const compute = together((processor, phases) => processor.computeAll(phases));
    const save = together((processor, phases) => processor.transferAll("save", phases.save));
    const load = together((processor, phases) => {
      processor.delete(phases.delete);
      return processor.transferAll("load", phases.load);
    });
    align("barrier", L);
    split.compute += compute;
    split.io += save + load;
    busy += compute + save + load;
  });
  return { cost: busy + split.synchronisation, split };
}

/**
 * The asynchronous cost: each processor runs its operations back to back. A load waits for the
 * earliest save of its value within the first superstep that saves it. The cost is split as the time
 * of the processor that finishes last.
 * @param {Processor[]} processors
 * @param {Schedule} schedule
 */
function playAsync(processors, schedule) {
  /** @type {Map<DagNode, {superstep: number, time: number}>} */
  const available = new Map();
  /** @param {Processor} processor @param {DagNode} node */
  const save = (processor, node) => {
    processor.run("save", node);
    const { superstep, clock: time } = processor;
    const first = available.get(node);
    if (!first || (first.superstep === superstep && time < first.time))
      available.set(node, { superstep, time });
  };
  /** @type {Set<DagNode>} A node that is not in here is an input, and its load never waits. */
  const computed = new Set();

  schedule.supersteps.forEach((superstep, index) => {
    superstep.processors.forEach((phases, p) => {
      const processor = processors[p];
      processor.superstep = index;
      processor.computeAll(phases);
      for (const step of phases.compute ?? []) computed.add(processor.node(step.node));
      for (const id of phases.save ?? []) save(processor, processor.node(id));
      processor.delete(phases.delete);
    });
    superstep.processors.forEach(({ load = [] }, p) => {
      for (const node of load.map((id) => processors[p].node(id))) {
        if (computed.has(node))
          processors[p].idleUntil("wait", available.get(node)?.time ?? 0, node);
        processors[p].run("load", node);
      }
    });
  });

  const last = processors.reduce((a, b) => (b.clock > a.clock ? b : a));
  return { cost: last.clock, split: splitOf(last.spans) };
}

/** @param {Span[]} spans */
function splitOf(spans) {
  const time = { compute: 0, recompute: 0, save: 0, load: 0, wait: 0, barrier: 0 };
  for (const span of spans) time[span.activity] += span.end - span.start;
  const { compute, recompute, save, load, wait } = time;
  return { compute: compute + recompute, io: save + load, synchronisation: wait };
}

/** @param {Span[][]} rows */
function computesByNode(rows) {
  /** @type {Map<DagNode, Span[]>} */
  const computes = new Map();
  for (const row of rows) {
    for (const span of row) {
      if (span.activity !== "compute" || !span.node) continue;
      const others = computes.get(span.node);
      if (others) others.push(span);
      else computes.set(span.node, [span]);
    }
  }
  for (const spans of computes.values()) spans.sort((a, b) => a.start - b.start);
  return computes;
}

/** @param {Map<DagNode, Span[]>} computes */
function markRecomputed(computes) {
  /** @type {Map<DagNode, number>} */
  const recomputed = new Map();
  computes.forEach((spans, node) => {
    if (spans.length === 1) return;
    recomputed.set(node, spans.length);
    for (const span of spans) span.activity = "recompute";
  });
  return recomputed;
}

/**
 * @param {Instance} instance
 * @param {Schedule} schedule A valid one, as all from the server are.
 * @returns {Replay}
 */
export function replay(instance, schedule) {
  const processors = Array.from(
    { length: instance.processors },
    (_, p) => new Processor(instance, p),
  );
  const costModel = schedule.cost_model;
  const { cost, split } =
    costModel === "sync"
      ? playSync(processors, schedule, instance.L)
      : playAsync(processors, schedule);
  const rows = processors.map(({ spans }) => spans);
  const supersteps = schedule.supersteps.length;
  const computes = computesByNode(rows);
  const recomputed = markRecomputed(computes);
  return { rows, kinds: instance.kinds, costModel, cost, split, supersteps, computes, recomputed };
}
