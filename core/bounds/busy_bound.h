/* The terms that the lower bounds share, and how bounds on the two parts of a cost add up.
 *
 * Definitions.
 * - The busy time of a schedule is its cost without the barriers. Under the asynchronous cost,
 *   which has no barriers, it is the cost itself.
 * - A round is a load phase together with the compute phase and the save phase of the next
 *   superstep: load, compute, save. The loads of the last superstep are of no use, and belong to no
 *   round.
 * - If the sources are inputs, the first superstep has nothing to compute from and can only load.
 *   K rounds then take K + 1 supersteps. If the sources are computed, the first round has no load
 *   phase, and K rounds take K supersteps.
 *
 * So a schedule of K rounds costs (its busy time) + barrier_cost(K). A bound on the busy time and a
 * bound on the number of rounds can therefore be added, even if different proofs gave them. */
#ifndef MBSP_CORE_BOUNDS_BUSY_BOUND_H
#define MBSP_CORE_BOUNDS_BUSY_BOUND_H

#include "core/instance.h"

/* Two lower bounds that hold for each schedule in some set. */
struct mbsp_busy_bound {
    double time; /* on the busy time */
    int rounds;  /* on the number of rounds; 0 if there is nothing to compute */
};

enum {
    /* Each number of rounds from 1 to this can have a bound on the busy time of its own. */
    MBSP_MAX_EXACT_ROUNDS = 4
};

/* What has been proven so far about the schedules of an instance. */
struct mbsp_proven_bounds {
    struct mbsp_busy_bound all; /* holds for every schedule */

    /* At [K]: a bound on the busy time of the schedules that have exactly K rounds, or 0. */
    double with_rounds[MBSP_MAX_EXACT_ROUNDS + 1];
};

/* The cost of the barriers in a schedule of this many rounds. */
double mbsp_barrier_cost(const struct mbsp_instance *instance, int rounds);

/* Returns a lower bound on the cost of the schedules for which `bound` holds. It is the minimum,
 * over all K from max(bound.rounds, proven->all.rounds) up, of
 *
 *     max(bound.time, proven->all.time, proven->with_rounds[K]) + barrier_cost(K).
 *
 * `cheapest_rounds`, unless NULL, gets the least K that has this minimum. */
double mbsp_least_cost(const struct mbsp_instance *instance,
                       const struct mbsp_proven_bounds *proven, struct mbsp_busy_bound bound,
                       int *cheapest_rounds);

#endif
