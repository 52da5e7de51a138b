#include "solvers/search/pool.h"

/* The entry that the schedule competes with, or `count` for a free place. */
static int find_rival(const struct pool *pool, int supersteps, double cost)
{
    int alike = 0;
    for (int i = 0; i < pool->count; i++)
        if (pool->entries[i].schedule.superstep_count == supersteps &&
            (pool->entries[i].cost == cost || ++alike == MAX_ALIKE))
            return i;
    return pool->count < pool->capacity ? pool->count : pool->count - 1;
}

bool mbsp_pool_add(struct pool *pool, struct pool_entry entry, struct mbsp_error *error)
{
    int slot = find_rival(pool, entry.schedule.superstep_count, entry.cost);
    if (slot < pool->count && pool->entries[slot].cost < entry.cost)
        return true;
    if (!mbsp_schedule_copy(&pool->entries[slot].schedule, &entry.schedule, error))
        return false;
    pool->count += slot == pool->count;

    entry.schedule = pool->entries[slot].schedule;
    for (; slot > 0 && pool->entries[slot - 1].cost > entry.cost; slot--)
        pool->entries[slot] = pool->entries[slot - 1];
    pool->entries[slot] = entry;
    return true;
}

void mbsp_pool_release(struct pool *pool)
{
    while (pool->count > 0)
        mbsp_schedule_release(&pool->entries[--pool->count].schedule);
}
