/* Lower bounds on every schedule of an instance, in linear time.
 *
 * The bounds speak of rounds. A round is a load phase with the compute and save phases that follow
 * it in the next superstep; the busy time of a schedule is its cost without the barriers. */
#ifndef MBSP_CORE_BOUNDS_QUICK_H
#define MBSP_CORE_BOUNDS_QUICK_H

#include "core/instance.h"

struct mbsp_floor {
    double busy;
    int rounds; /* 0 if there is nothing to compute */
};

/* Both fail only for lack of memory. */
bool mbsp_bound_floor(const struct mbsp_instance *instance, struct mbsp_floor *floor,
                      struct mbsp_error *error);
bool mbsp_bound_quick(const struct mbsp_instance *instance, double *bound,
                      struct mbsp_error *error);

/* What the barriers of so many rounds cost. Where inputs are loaded, the first superstep can do
 * nothing else, so there is one more superstep than rounds. */
double mbsp_barrier_cost(const struct mbsp_instance *instance, int rounds);

#endif
