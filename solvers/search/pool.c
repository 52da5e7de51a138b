#include "solvers/search/pool.h"

#include <assert.h>

/* The index of the entry that a new schedule would displace, or `count` if it displaces none. That
 * is one with the same number of supersteps if it has the same cost, or is the dearest of as many
 * as are allowed. Otherwise it is the dearest entry of a full pool. */
static int find_displaced(const struct schedule_pool *pool, int supersteps, double cost)
{
    int same_length = 0;
    for (int i = 0; i < pool->count; i++)
        if (pool->entries[i].schedule.superstep_count == supersteps &&
            (pool->entries[i].cost == cost || ++same_length == MAX_SAME_LENGTH))
            return i;
    return pool->count < pool->capacity ? pool->count : pool->count - 1;
}

bool mbsp_pool_add(struct schedule_pool *pool, struct pool_entry entry, struct mbsp_error *error)
{
    assert(pool->capacity >= 1 && pool->capacity <= MAX_POOL_CAPACITY);
    int index = find_displaced(pool, entry.schedule.superstep_count, entry.cost);
    if (index < pool->count && pool->entries[index].cost < entry.cost)
        return true;
    if (!mbsp_schedule_copy(&pool->entries[index].schedule, &entry.schedule, error))
        return false;
    entry.schedule = pool->entries[index].schedule;
    if (index == pool->count)
        pool->count++;

    for (; index > 0 && pool->entries[index - 1].cost > entry.cost; index--)
        pool->entries[index] = pool->entries[index - 1];
    pool->entries[index] = entry;
    assert(index + 1 == pool->count || entry.cost <= pool->entries[index + 1].cost);
    return true;
}

void mbsp_pool_release(struct schedule_pool *pool)
{
    while (pool->count > 0)
        mbsp_schedule_release(&pool->entries[--pool->count].schedule);
}
