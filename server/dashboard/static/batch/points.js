// The machines of a batch, and the one past which more buys little.

/** @import { Status } from "../api/types.js" */

/** @typedef {Status & {cost: number}} Solved A job that has a schedule. */

/** A machine is enough if its cost is at most this many times the lowest. */
export const TOLERANCE = 1.05;

/**
 * No limit counts as the most memory.
 * @param {Status} job
 */
export function memoryOf({ problem }) {
  return problem.memory ?? Infinity;
}

/**
 * @param {number} a
 * @param {number} b
 */
export function ascending(a, b) {
  return a === b ? 0 : a - b; // Infinity - Infinity is not 0
}

/**
 * The name of the type whose count or memory differs between the jobs, if there is exactly one.
 * @param {Status[]} jobs
 */
export function variedType(jobs) {
  /** @type {(job: Status, name: string) => string} */
  const shape = ({ problem }, name) =>
    JSON.stringify(problem.types?.find((type) => type.name === name));
  const names = jobs.at(0)?.problem.types?.map(({ name }) => name) ?? [];
  const varied = names.filter((name) =>
    jobs.some((job) => shape(job, name) !== shape(jobs[0], name)),
  );
  return varied.length === 1 ? varied[0] : null;
}

/**
 * The job as if its machine were only the processors of this type.
 * @param {Status} job
 * @param {string | null} name
 */
function seenBy(job, name) {
  const type = job.problem.types?.find((each) => each.name === name);
  return type
    ? { ...job, problem: { ...job.problem, processors: type.count, memory: type.memory } }
    : job;
}

/**
 * The cheapest job of each machine, by processors and then by memory. If one type varies, those are
 * its count and its memory.
 * @param {Status[]} jobs
 */
export function pointsOf(jobs) {
  /** @type {(a: Status, b: Status) => number} */
  const byMachine = (a, b) =>
    a.problem.processors - b.problem.processors || ascending(memoryOf(a), memoryOf(b));
  const varied = variedType(jobs);
  const sorted = jobs
    .map((job) => seenBy(job, varied))
    .sort((a, b) => byMachine(a, b) || ascending(a.cost ?? Infinity, b.cost ?? Infinity));
  return sorted.filter((job, index) => index === 0 || byMachine(sorted[index - 1], job) !== 0);
}

/**
 * @param {Status} job
 * @returns {job is Solved}
 */
export function isSolved(job) {
  return job.cost !== null;
}

/**
 * Names what buys little. Where the knee has the most of one resource, the batch tells nothing about
 * more of that.
 * @param {Status} knee
 * @param {Status[]} points
 */
function moreOf(knee, points) {
  /** @param {(job: Status) => number} amount */
  const isAtEnd = (amount) =>
    points.some((job) => amount(job) < amount(knee)) &&
    points.every((job) => amount(job) <= amount(knee));
  if (isAtEnd((job) => job.problem.processors)) return "more memory buys";
  return isAtEnd(memoryOf) ? "more processors buy" : "more buys";
}

/**
 * The knee is the first machine that is enough. If it is also the last, the cost is still falling.
 * @param {Solved[]} points At least one, in the order of `pointsOf`.
 */
export function kneeOf(points) {
  const lowest = points.reduce((least, { cost }) => Math.min(least, cost), Infinity);
  const index = points.findIndex(({ cost }) => cost <= TOLERANCE * lowest);
  const job = points[index];
  return { job, lowest, isLargest: index === points.length - 1, more: moreOf(job, points) };
}
