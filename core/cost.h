/* What a valid schedule costs, and when each of its operations runs, under both cost models.
 *
 * The synchronous cost is the sum over the supersteps of
 *
 *     (longest compute phase) + (longest save phase) + (longest load phase) + L,
 *
 * where "longest" is over the processors. An empty superstep costs L too.
 *
 * The asynchronous cost is the time at which the last processor finishes. Each processor runs its
 * operations back to back, except that a load waits until its value is available. An input is
 * available from time 0, and any other value from the end of its earliest save in the first
 * superstep that saves it. L plays no part. */
#ifndef MBSP_CORE_COST_H
#define MBSP_CORE_COST_H

#include "core/instance.h"
#include "core/schedule.h"

/* Two costs whose relative difference is below this count as equal: adding the same times in
 * another order can change a sum by that much. */
#define MBSP_COST_ROUNDING 1e-12

struct mbsp_costs {
    double sync, async;
    double compute, save, load, barriers; /* the parts of the synchronous cost */
};

struct mbsp_interval {
    double start, end;
};

/* Computes both costs of a sorted, valid schedule. Fails only for lack of memory. */
bool mbsp_schedule_costs(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule,
                         struct mbsp_costs *costs, struct mbsp_error *error);

/* Fills `times`, one entry per operation, under the instance's cost model. In the synchronous one
 * each phase starts when the slowest processor has ended the phase before, and the barrier ends
 * the superstep. Fails only for lack of memory. */
bool mbsp_schedule_times(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule,
                         struct mbsp_interval *times, struct mbsp_error *error);

/* The cost that the instance asks to minimise. */
static inline double mbsp_costs_objective(const struct mbsp_instance *instance,
                                          const struct mbsp_costs *costs)
{
    return instance->cost_model == MBSP_COST_SYNC ? costs->sync : costs->async;
}

#endif
