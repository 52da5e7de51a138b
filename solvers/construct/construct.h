/* The constructions: quick, deterministic ways to build a valid schedule from nothing. Each suits
 * another kind of DAG, so a caller runs them all and keeps the best. The search starts from them.
 *
 * Each construction has two stages, like a baseline. The first assigns the nodes to processors and
 * supersteps and ignores memory. The second adds the loads, saves and evictions. */
#ifndef MBSP_SOLVERS_CONSTRUCT_CONSTRUCT_H
#define MBSP_SOLVERS_CONSTRUCT_CONSTRUCT_H

#include "core/instance.h"
#include "core/schedule.h"

enum {
    MBSP_CONSTRUCTION_COUNT = 6
};

/* Replaces `schedule` with the valid, sorted schedule of the construction with this index, from 0.
 * Those that are most often the best come first, for a caller that may run out of time. Fails only
 * for lack of memory. */
bool mbsp_construct(const struct mbsp_instance *instance, int index, struct mbsp_schedule *schedule,
                    struct mbsp_error *error);

#endif
