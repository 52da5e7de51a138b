/* The pool holds the few best schedules that a searcher knows, from which its trials start.
 *
 * A trial seldom changes the number of supersteps by much, and the number that leads early may not
 * be the best in the end. So the pool holds only a few schedules with the same number, and leaves
 * room for others. A struct that is zeroed but for its `capacity` is an empty pool. */
#ifndef MBSP_SOLVERS_SEARCH_POOL_H
#define MBSP_SOLVERS_SEARCH_POOL_H

#include "core/cost.h"

enum {
    MAX_POOL_CAPACITY = 8,

    /* The most entries that have the same number of supersteps. */
    MAX_SAME_LENGTH = 2,
};

struct pool_entry {
    struct mbsp_schedule schedule; /* valid */
    struct mbsp_costs costs;
    double cost;  /* under the instance's cost model */
    bool untried; /* it is not the result of a trial, and no trial has started from it */
};

struct schedule_pool {
    struct pool_entry entries[MAX_POOL_CAPACITY]; /* the cheapest first */
    int count;
    int capacity; /* from 1 to MAX_POOL_CAPACITY */
};

/* Adds the entry with a copy of its schedule, unless it costs more than the entry that it would
 * have to displace. It always replaces an entry with the same cost and number of supersteps, so
 * that the search can drift across a plateau. Fails only for lack of memory. */
bool mbsp_pool_add(struct schedule_pool *pool, struct pool_entry entry, struct mbsp_error *error);

void mbsp_pool_release(struct schedule_pool *pool);

#endif
