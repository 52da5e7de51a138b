/* The load bounds, on the task graphs for which they are made. */
#include "core/bounds/heads_tails.h"
#include "find_bound.h"
#include "support/exhaustive.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

static const struct {
    const char *nodes, *edges;
    double g, optimum;
} CASES[] = {
    /* Packing: one of the two processors gets two of the three tasks. */
    {"s:0:0 a:5:0 b:6:0 c:7:0", "s>a s>b s>c", 0, 11},
    /* A window: five tasks lie between a head of 3 and a tail of 4. */
    {"s:0:0 h:3:0 a:1:0 b:1:0 c:1:0 d:1:0 e:2:0 t:4:0",
     "s>h h>a h>b h>c h>d h>e a>t b>t c>t d>t e>t", 0, 10},
    /* Transfers: the load of s is in every head, and the saves add to the work. */
    {"s:0:2 a:1:1 b:1:1 c:1:1 d:1:1", "s>a s>b s>c s>d", 1, 6},
};

START_TEST(the_load_bound_meets_the_optimum_where_the_quick_one_does_not)
{
    struct mbsp_instance instance = instance_from_text(
        CASES[_i].nodes, CASES[_i].edges,
        (struct mbsp_architecture)MACHINE(2, INFINITY, CASES[_i].g, 0), MBSP_COST_ASYNC);
    ck_assert_double_eq(optimal_cost(&instance), CASES[_i].optimum);
    ck_assert_double_eq(bound_by(LOAD, &instance), CASES[_i].optimum);
    ck_assert_double_lt(bound_by(QUICK, &instance), CASES[_i].optimum);
    release_instance(&instance);
}
END_TEST

START_TEST(heads_and_tails_count_the_work_before_and_after)
{
    struct mbsp_instance instance = instance_from_text(
        "s:0:0 h:1:0 a:2:0 b:2:0 c:2:0 d:2:0 t:1:3", "s>h h>a h>b h>c h>d a>t b>t c>t d>t",
        (struct mbsp_architecture)MACHINE(2, INFINITY, 1, 0), MBSP_COST_ASYNC);
    int h = mbsp_dag_find(instance.dag, "h"), t = mbsp_dag_find(instance.dag, "t");
    struct mbsp_heads_tails times;
    ck_assert(mbsp_heads_tails_init(&times, &instance));
    ck_assert_double_eq(times.head[t], 1 + 2);
    ck_assert_double_eq(times.tail[t], 3);
    instance.architecture.g = 0;
    mbsp_heads_tails_release(&times);

    ck_assert(mbsp_heads_tails_init(&times, &instance));
    ck_assert_double_eq(times.tail[h], 2 + 1);
    for (bool more = true; more;)
        ck_assert(mbsp_heads_tails_refine(&times, &more));
    mbsp_heads_tails_update(&times);
    ck_assert_double_eq(times.head[t], 1 + 4);
    ck_assert_double_eq(times.tail[h], 4 + 1);
    mbsp_heads_tails_release(&times);
    release_instance(&instance);
}
END_TEST

/* The seeds are even, because the exhaustive search needs times with a unit. */
START_TEST(the_load_bound_never_exceeds_the_optimum_of_a_task_graph)
{
    int stronger = 0;
    for (int seed = 0; seed < 800; seed += 2) {
        struct mbsp_instance instance = random_task_graph(seed, 6, 2 + (seed % 3 == 0));
        instance.architecture.g = seed % 5 < 2 ? 0.5 : 0;
        instance.recompute = seed % 7 < 2;
        double bound = bound_by(LOAD, &instance), optimum = optimal_cost(&instance);
        ck_assert_msg(bound <= optimum + 1e-9, "seed %d: %g > %g", seed, bound, optimum);
        stronger += bound > fmax(bound_by(QUICK, &instance), bound_by(PATHS, &instance));
        release_instance(&instance);
    }
    ck_assert_int_ge(stronger, 10);
}
END_TEST

void add_tests(TCase *tests)
{
    add_table_test(tests, the_load_bound_meets_the_optimum_where_the_quick_one_does_not, CASES);
    tcase_add_test(tests, heads_and_tails_count_the_work_before_and_after);
    tcase_add_test(tests, the_load_bound_never_exceeds_the_optimum_of_a_task_graph);
}
