// Puts a job's machine into words.

import * as format from "../ui/format.js";

/** @import { ProblemSize, ProcessorType } from "../api/types.js" */
/** @import { Units } from "../ui/units.js" */

/**
 * Such as "2 × gpu (speed 8, r = 16 GB)".
 * @param {ProcessorType[]} types
 * @param {Units} units
 */
export function typesInWords(types, units) {
  /** @param {ProcessorType} type */
  const one = ({ name, count, speed, memory }) =>
    `${format.number(count)} × ${name} (speed ${format.number(speed)}, ${units.memoryLimit(memory)})`;
  return types.map(one).join(", ");
}

/**
 * @param {ProblemSize} problem
 * @param {Units} units
 */
export function machineInWords({ processors, memory, min_memory: least, types }, units) {
  const r0 = `r₀ = ${units.size(least)}`;
  if (types) return `${typesInWords(types, units)} · ${r0}`;
  return `${format.count(processors, "processor")} · ${units.memoryLimit(memory)} (${r0})`;
}
