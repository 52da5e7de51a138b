#include "core/bounds/busy_bound.h"

#include <math.h>

double mbsp_barrier_cost(const struct mbsp_instance *instance, int rounds)
{
    assert(rounds >= 0);
    if (instance->cost_model == MBSP_COST_ASYNC || rounds == 0)
        return 0;
    int supersteps = instance->dag->sources == MBSP_SOURCES_LOAD ? rounds + 1 : rounds;
    return instance->architecture.L * supersteps;
}

double mbsp_least_cost(const struct mbsp_instance *instance,
                       const struct mbsp_proven_bounds *proven, struct mbsp_busy_bound bound,
                       int *cheapest_rounds)
{
    double least = INFINITY, busy = fmax(bound.time, proven->all.time);
    int fewest_rounds = bound.rounds > proven->all.rounds ? bound.rounds : proven->all.rounds;
    assert(busy >= 0 && fewest_rounds >= 0);
    for (int rounds = fewest_rounds;; rounds++) {
        double busy_with_rounds = rounds <= MBSP_MAX_EXACT_ROUNDS ? proven->with_rounds[rounds] : 0;
        double cost = fmax(busy, busy_with_rounds) + mbsp_barrier_cost(instance, rounds);
        if (cheapest_rounds && cost < least)
            *cheapest_rounds = rounds;
        least = fmin(least, cost);
        /* More rounds cannot bring the busy time below `busy`, and only add barriers. */
        if (busy_with_rounds <= busy)
            return least;
    }
}
