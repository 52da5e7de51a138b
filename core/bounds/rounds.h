/* The trade between supersteps and replicated work, for the synchronous cost: few rounds make each
 * processor compute long ancestries by itself, and many pay for their barriers.
 *
 * A profile says when each compute phase ends, in busy time. A node is within reach of a round if
 * one processor could compute it by then, loading only what was within reach of earlier rounds
 * (cone.h). Take any schedule, and go through its rounds that compute a node not yet within reach;
 * end each at the latest earliest finish of those nodes. This profile is nowhere later than the
 * schedule, has no more rounds, and has within reach all that the schedule has computed. So the
 * cheapest profile that reaches all nodes is a lower bound.
 *
 * Profiles grow round by round, the cheapest first, so the search may stop at any time. */
#ifndef MBSP_CORE_BOUNDS_ROUNDS_H
#define MBSP_CORE_BOUNDS_ROUNDS_H

#include "core/bounds/quick.h"

enum {
    MBSP_SINGLED_OUT_ROUNDS = 4
};

/* What other arguments have shown; they may raise it between steps. */
struct mbsp_busy_floors {
    struct mbsp_floor all;
    double with_rounds[MBSP_SINGLED_OUT_ROUNDS + 1]; /* for schedules of exactly so many */
};

/* The least cost of a schedule with at least this busy time and so many rounds. `weakest`, unless
 * NULL, gets the number of rounds that would have it. */
double mbsp_least_cost(const struct mbsp_instance *instance, const struct mbsp_busy_floors *floors,
                       struct mbsp_floor floor, int *weakest);

struct mbsp_rounds;

/* Borrows both. NULL when out of memory. */
struct mbsp_rounds *mbsp_rounds_create(const struct mbsp_instance *instance,
                                       const struct mbsp_busy_floors *floors);
void mbsp_rounds_destroy(struct mbsp_rounds *rounds);

enum mbsp_rounds_outcome {
    MBSP_ROUNDS_WORKING,
    MBSP_ROUNDS_STUCK, /* only higher floors can raise the bound */
    MBSP_ROUNDS_OUT_OF_MEMORY,
};

/* Does a millisecond of work or so. Nothing is sought above `incumbent`, the cost of a schedule. */
enum mbsp_rounds_outcome mbsp_rounds_step(struct mbsp_rounds *rounds, double incumbent);

/* A lower bound on the cost, with `weakest` as above. */
double mbsp_rounds_bound(const struct mbsp_rounds *rounds, int *weakest);

#endif
