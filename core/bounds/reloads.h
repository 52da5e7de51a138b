/* The reload bound: inputs that are read again and again, and that do not all fit into the fast
 * memories, must be loaded again and again. It is Hong and Kung's partition argument, with the
 * parts taken along a longest path. It holds for every DAG, with or without recomputation.
 *
 * Definitions.
 * - Put the operations of a schedule in one sequence that respects the rules, superstep by
 *   superstep and phase by phase. t(v) is the place of the first compute of v in it.
 * - v(1), ..., v(k) is a path of computed nodes. Add v(0) before all nodes and v(k+1) after them.
 * - For i < j, the stretch (i, j] holds the computed nodes that are descendants of v(i), and that
 *   are v(j) or its ancestors. I(i, j) is the total size of the inputs that they read.
 * - R = P r is the size of all fast memories together.
 *
 * Claim. Take any 0 = i(0) < i(1) < ... < i(m) = k + 1. Every schedule loads inputs with a total
 * size of at least
 *
 *     I(0, i(1)) + the sum over s = 1..m-1 of max(0, I(i(s), i(s+1)) - R).
 *
 * Proof.
 * 1. A node's first compute comes after that of each computed parent. So each node of the stretch
 *    (i, j] is first computed after t(v(i)), and no later than t(v(j)).
 * 2. An input cannot be computed. Each one that the stretch reads is therefore in some fast memory
 *    at t(v(i)), or it is loaded between t(v(i)) and t(v(j)).
 * 3. The fast memories hold at most R at any time, and nothing at the beginning. So the loads in
 *    between come to at least I(i, j) - R, and to I(0, j) in the first stretch.
 * 4. The stretches' times do not overlap, so their loads add up. */
#ifndef MBSP_CORE_BOUNDS_RELOADS_H
#define MBSP_CORE_BOUNDS_RELOADS_H

#include "core/instance.h"

/* Gives the best bound of the claim over a few choices of the stretches, in linear time. Returns
 * false when out of memory. */
bool mbsp_bound_reloads(const struct mbsp_instance *instance, double *loaded_size);

#endif
