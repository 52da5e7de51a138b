/* What a valid schedule costs, and when each of its operations runs, under both cost models. */
#ifndef MBSP_CORE_COST_H
#define MBSP_CORE_COST_H

#include "core/instance.h"
#include "core/schedule.h"

struct mbsp_costs {
    double sync, async;
    double compute, save, load, barriers; /* the parts of the synchronous cost */
};

struct mbsp_interval {
    double start, end;
};

/* Fails only for lack of memory. */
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
