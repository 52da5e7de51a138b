/* Rounds lower bounds up to the next value that a cost can take.
 *
 * Claim. Let every compute time and every transfer time be a multiple of a unit u, and under the
 * synchronous cost L too. If B is a lower bound on a cost, then so is u * ceil(B / u).
 *
 * Proof.
 * 1. A synchronous cost is a sum of phase lengths and barriers, and the length of a phase is the
 *    sum of the times of one processor's operations in it.
 * 2. An asynchronous cost is the sum of the times along a chain of operations, each of which starts
 *    when the one before it ends.
 * 3. Either way the cost is a multiple of u. A multiple of u that is at least B is at least
 *    u * ceil(B / u).
 *
 * By step 1 the same holds for any sum of phase lengths, such as the cost without the barriers. */
#ifndef MBSP_CORE_BOUNDS_UNIT_H
#define MBSP_CORE_BOUNDS_UNIT_H

#include "core/instance.h"

/* Returns the largest such unit that has at most six decimals, or 0 if there is none. It covers
 * the compute times on all allowed types. */
double mbsp_cost_unit(const struct mbsp_instance *instance);

/* Returns the bound rounded up to a multiple of the unit. The bound stays as it is if the unit is
 * 0, or if the bound exceeds a multiple by so little that rounding error could be the cause. */
double mbsp_round_up(double bound, double unit);

#endif
