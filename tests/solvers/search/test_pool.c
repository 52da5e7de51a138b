/* Which schedules the search's pool keeps. */
#include "solvers/search/pool.h"
#include "support/suite.h"

#include <stdio.h>

static void add(struct schedule_pool *pool, int supersteps, double cost, bool untried)
{
    struct pool_entry entry = {.cost = cost, .untried = untried};
    struct mbsp_error error;
    mbsp_schedule_add(&entry.schedule, supersteps - 1, 0, MBSP_OP_COMPUTE, 0);
    ck_assert(mbsp_pool_add(pool, entry, &error));
    mbsp_schedule_release(&entry.schedule);
}

/* The entries as "cost/supersteps ...". */
static const char *contents(const struct schedule_pool *pool)
{
    static char text[256];
    size_t length = 0;
    for (int i = 0; i < pool->count; i++)
        length +=
            (size_t)snprintf(text + length, sizeof text - length, "%s%g/%d", i ? " " : "",
                             pool->entries[i].cost, pool->entries[i].schedule.superstep_count);
    return text;
}

START_TEST(a_full_pool_keeps_the_cheapest_in_order)
{
    struct schedule_pool pool = {.capacity = 3};
    add(&pool, 1, 30, false);
    add(&pool, 2, 10, false);
    add(&pool, 3, 20, false);
    add(&pool, 4, 40, false);
    ck_assert_str_eq(contents(&pool), "10/2 20/3 30/1");
    add(&pool, 5, 15, false);
    ck_assert_str_eq(contents(&pool), "10/2 15/5 20/3");
    mbsp_pool_release(&pool);
}
END_TEST

START_TEST(only_two_entries_have_the_same_number_of_supersteps)
{
    struct schedule_pool pool = {.capacity = MAX_POOL_CAPACITY};
    add(&pool, 7, 90, false);
    add(&pool, 4, 30, false);
    add(&pool, 4, 20, false);
    add(&pool, 4, 40, false);
    add(&pool, 4, 10, false);
    ck_assert_str_eq(contents(&pool), "10/4 20/4 90/7");
    mbsp_pool_release(&pool);
}
END_TEST

START_TEST(an_entry_of_equal_cost_and_length_is_replaced)
{
    struct schedule_pool pool = {.capacity = MAX_POOL_CAPACITY};
    add(&pool, 4, 10, true);
    add(&pool, 4, 10, false);
    ck_assert_str_eq(contents(&pool), "10/4");
    ck_assert(!pool.entries[0].untried);
    mbsp_pool_release(&pool);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_full_pool_keeps_the_cheapest_in_order);
    tcase_add_test(tests, only_two_entries_have_the_same_number_of_supersteps);
    tcase_add_test(tests, an_entry_of_equal_cost_and_length_is_replaced);
}
