/* The product bound: a processor with a small memory cannot multiply many pairs of shared operands
 * into many sums without moving much data. It is Hong and Kung's partition argument, with a
 * counting argument in the place of Loomis and Whitney's inequality, so that it needs no
 * coordinates. It holds for every DAG, with or without recomputation. For a product of two n x n
 * matrices it gives about 1.75 n^3 / sqrt(r) transfers.
 *
 * Definitions.
 * - An inner node is a computed node with exactly one child. A sum is a computed node that is not
 *   inner, called its root, with all the inner nodes that lead to it.
 * - An operand is a value with several children. A term is a node that reads two operands, which
 *   are its pair.
 * - The pairs are the edges of a graph on the operands. A layer is a connected component of that.
 * - N terms are chosen such that no two have the same pair, and no two are in the same sum and the
 *   same layer. Only the operands of these terms count below, and only the sums that hold one.
 * - b is 4 if the graph of pairs is bipartite, and else 2. So m operands have at most
 *   m^2 / b pairs.
 * - S is the most operands and inner values that fit into one fast memory together.
 * - An event is a load or a compute of an operand, a save of an inner value, or the first compute
 *   of a root.
 *
 * Claim. For every X >= 1, a schedule has at least N / (c sqrt(X + 1 + 2 S) (1 + S / X)) events,
 * where c = 2 / sqrt(27 b).
 *
 * Proof.
 * 1. Trace the first compute of each root back through the values that it used. That picks one
 *    compute of each term.
 * 2. Cut each processor's operations into segments. All but the last have X or X + 1 events. (One
 *    operation can be two events.)
 * 3. Let a segment's picked computes read m operands and belong to C sums. Each of those operands
 *    was held when the segment began, or has an event in it. Each of those results is on its way to
 *    the root. So its sum has an event in the segment, or an inner value held when it ends. Hence
 *        M := m + C <= (events) + (operands held at the start) + (inner values held at the end).
 * 4. Let m(k) of the operands be in layer k. That layer has at most C picked computes in the
 *    segment, and at most m(k)^2 / b. So it has at most their geometric mean, m(k) sqrt(C / b). All
 *    layers have at most m sqrt(C / b), which is largest for C = M / 3, and then is c M^1.5.
 * 5. M <= X + 1 + 2 S. So the segment has at most c sqrt(X + 1 + 2 S) M picked computes.
 * 6. No value is both an operand and inner, so each cut between two segments adds at most S to the
 *    sum of all M. With E events there are at most E / X cuts, and that sum is at most
 *    E (1 + S / X). The claim follows by adding up step 5.
 *
 * The first computes of roots and operands are among the events, and are paid for by any schedule.
 * Every other event is a transfer or a recomputation, and takes time on top of that. */
#ifndef MBSP_CORE_BOUNDS_PRODUCTS_H
#define MBSP_CORE_BOUNDS_PRODUCTS_H

#include "core/instance.h"

/* Gives a lower bound on the time of all processors together for everything but the first compute
 * of each node and the saves of the outputs. It takes near-linear time. Returns false when out of
 * memory. */
bool mbsp_bound_products(const struct mbsp_instance *instance, double *time);

#endif
