/* Schedules for the search to start from. */
#ifndef MBSP_SEARCH_STARTS_H
#define MBSP_SEARCH_STARTS_H

#include "core/random.h"
#include "solvers/baseline/assignment.h"

enum {
    CONSTRUCTION_COUNT = 2
};

/* Replaces `schedule` with the valid one of construction `index`. */
bool mbsp_start_construct(const struct mbsp_instance *instance, int index,
                          struct mbsp_schedule *schedule, struct mbsp_error *error);

/* Replaces `sketch` with only the computes of a random schedule of so many supersteps, which takes
 * no heed of memory. */
bool mbsp_start_sketch(const struct mbsp_instance *instance, int processors, int supersteps,
                       struct mbsp_random *random, struct mbsp_schedule *sketch,
                       struct mbsp_error *error);

#endif
