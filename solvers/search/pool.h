/* The few best schedules that a search knows, from which its trials start. It keeps only a few
 * with the same number of supersteps, since the count that leads early may not be the best. A
 * zeroed struct with a `capacity` is an empty pool. */
#ifndef MBSP_SEARCH_POOL_H
#define MBSP_SEARCH_POOL_H

#include "core/cost.h"

enum {
    MAX_POOL = 8,
    MAX_ALIKE = 2,
};

struct pool_entry {
    struct mbsp_schedule schedule;
    struct mbsp_costs costs;
    double cost;  /* the one that counts */
    bool untried; /* it is not the result of a trial, and none has started from it */
};

struct pool {
    struct pool_entry entries[MAX_POOL]; /* the cheapest first */
    int count, capacity;
};

/* Copies the entry and its schedule in if it earns a place. It replaces one of the same cost and
 * length, so that the search drifts across plateaus. */
bool mbsp_pool_add(struct pool *pool, struct pool_entry entry, struct mbsp_error *error);

void mbsp_pool_release(struct pool *pool);

#endif
