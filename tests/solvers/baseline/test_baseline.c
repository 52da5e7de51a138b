/* The two stages of the baselines: the three quick schedulers, and both eviction policies. */
#include "core/dag_builder.h"
#include "solvers/baseline/assignment.h"
#include "support/allocation.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

enum {
    /* BSPg, Cilk and DFS, which come first in their enum. */
    SCHEDULERS = MBSP_SCHEDULER_DFS + 1
};

struct baseline {
    const struct mbsp_instance *instance;
    enum mbsp_scheduler scheduler;
    enum mbsp_eviction eviction;
    uint64_t seed;
};

static bool assign(const struct baseline *baseline, struct mbsp_assignment *assignment,
                   struct mbsp_error *error)
{
    if (baseline->scheduler == MBSP_SCHEDULER_BSPG)
        return mbsp_assign_bspg(baseline->instance, assignment, error);
    if (baseline->scheduler == MBSP_SCHEDULER_CILK)
        return mbsp_assign_cilk(baseline->instance, baseline->seed, assignment, error);
    return mbsp_assign_dfs(baseline->instance, assignment, error);
}

static bool build(const struct baseline *baseline, struct mbsp_schedule *schedule,
                  struct mbsp_error *error)
{
    struct mbsp_assignment assignment;
    bool ok = assign(baseline, &assignment, error) &&
              mbsp_assignment_to_schedule(baseline->instance, &assignment, baseline->eviction,
                                          schedule, error);
    mbsp_assignment_release(&assignment);
    return ok;
}

static double cost_of(struct baseline baseline)
{
    struct mbsp_schedule schedule = {0};
    struct mbsp_error error;
    ck_assert_msg(build(&baseline, &schedule, &error), "%s", error.text);
    double cost = valid_cost(baseline.instance, &schedule);
    mbsp_schedule_release(&schedule);
    return cost;
}

START_TEST(every_combination_is_valid_without_recomputation)
{
    for (uint64_t seed = 0; seed < 150; seed++) {
        struct mbsp_instance instance = random_instance(seed, seed % 2 ? 8 : 120);
        instance.recompute = false;
        if (seed % 7 == 0)
            instance.architecture.processors = 40;
        cost_of((struct baseline){&instance, _i / 2, _i % 2, seed});
        release_instance(&instance);
    }
}
END_TEST

START_TEST(nothing_to_compute_gives_the_empty_schedule)
{
    struct mbsp_instance instance = {.dag = dag_from_text(_i % 2 ? "a b" : "", "", 0),
                                     .architecture = MACHINE(2, 0, 1, 10)};
    ck_assert_double_eq(cost_of((struct baseline){.instance = &instance, .scheduler = _i / 2}), 0);
    release_instance(&instance);
}
END_TEST

START_TEST(bspg_keeps_chains_on_their_processors_and_joins_them_after_a_barrier)
{
    struct mbsp_instance instance = {
        .dag = dag_from_text("a b c d e", "a>c b>d c>e d>e", MBSP_SOURCES_COMPUTE),
        .architecture = MACHINE(2, INFINITY, 1, 10)};
    struct mbsp_assignment assignment;
    struct mbsp_error error;
    ck_assert(mbsp_assign_bspg(&instance, &assignment, &error));
    ck_assert_mem_eq(assignment.processor, ((int[]){0, 1, 0, 1}), 4 * sizeof(int));
    ck_assert_mem_eq(assignment.superstep, ((int[]){0, 0, 0, 0, 1}), 5 * sizeof(int));
    mbsp_assignment_release(&assignment);
    release_instance(&instance);
}
END_TEST

START_TEST(bspg_puts_a_node_with_its_larger_parent)
{
    struct mbsp_instance instance = {.dag = dag_from_text(_i ? "a:1:1 b:1:5 c" : "a:1:5 b:1:1 c",
                                                          "a>c b>c", MBSP_SOURCES_COMPUTE),
                                     .architecture = MACHINE(2, INFINITY, 1, 10)};
    struct mbsp_assignment assignment;
    struct mbsp_error error;
    ck_assert(mbsp_assign_bspg(&instance, &assignment, &error));
    ck_assert_int_ne(assignment.processor[0], assignment.processor[1]);
    ck_assert_int_eq(assignment.processor[2], assignment.processor[_i]);
    mbsp_assignment_release(&assignment);
    release_instance(&instance);
}
END_TEST

/* The children are open only to the root's processor, which starts one before the
 * superstep ends. */
START_TEST(bspg_ends_a_superstep_early_to_give_ready_nodes_to_idle_processors)
{
    struct mbsp_instance instance = {
        .dag = dag_from_text("root a b c d", "root>a root>b root>c root>d", MBSP_SOURCES_COMPUTE),
        .architecture = MACHINE(2, INFINITY, 1, 10)};
    struct mbsp_assignment assignment;
    struct mbsp_error error;
    ck_assert(mbsp_assign_bspg(&instance, &assignment, &error));
    ck_assert_mem_eq(assignment.superstep, ((int[]){0, 0, 1, 1, 1}), 5 * sizeof(int));
    ck_assert_int_ne(assignment.processor[2], assignment.processor[3]);
    mbsp_assignment_release(&assignment);
    release_instance(&instance);
}
END_TEST

START_TEST(dfs_finishes_the_ancestors_of_one_parent_before_it_begins_the_next)
{
    struct mbsp_instance instance = {
        .dag = dag_from_text("a b c d e", "a>c b>d c>e d>e", MBSP_SOURCES_COMPUTE),
        .architecture = MACHINE(1, INFINITY, 1, 10)};
    struct mbsp_assignment assignment;
    struct mbsp_error error;
    ck_assert(mbsp_assign_dfs(&instance, &assignment, &error));
    ck_assert_mem_eq(assignment.order, ((int[]){0, 2, 1, 3, 4}), 5 * sizeof(int));
    mbsp_assignment_release(&assignment);
    release_instance(&instance);
}
END_TEST

START_TEST(cilk_depends_on_its_seed_and_on_nothing_else)
{
    struct mbsp_instance instance = random_instance(5, 300);
    instance.architecture = (struct mbsp_architecture)MACHINE(6, INFINITY, 1, 10);
    struct baseline baseline = {.instance = &instance, .scheduler = MBSP_SCHEDULER_CILK};
    double first = cost_of(baseline);
    ck_assert_double_eq(cost_of(baseline), first);
    do
        ck_assert_uint_lt(++baseline.seed, 10);
    while (cost_of(baseline) == first);
    release_instance(&instance);
}
END_TEST

/* The inputs are read in the order a b c a b c, and two of them fit. A value is deleted after its
 * last use, so LRU loads five times, and clairvoyant four. */
START_TEST(clairvoyant_eviction_loads_less_than_lru_on_a_cycle)
{
    struct mbsp_instance instance = {
        .dag = dag_from_text("a b c u:0:0 v:0:0 w:0:0 x:0:0 y:0:0 z:0:0",
                             "a>u b>v c>w a>x b>y c>z u>v v>w w>x x>y y>z", MBSP_SOURCES_LOAD),
        .architecture = MACHINE(1, 2, 1, 0)};
    struct mbsp_assignment assignment;
    struct mbsp_schedule schedule = {0};
    struct mbsp_error error;
    ck_assert(mbsp_assignment_init(&assignment, instance.dag, &error));
    for (int node = 0; node < instance.dag->node_count; node++)
        assignment.superstep[node] = node;
    ck_assert(mbsp_assignment_to_schedule(&instance, &assignment, _i, &schedule, &error));
    ck_assert_double_eq(valid_cost(&instance, &schedule), _i == MBSP_EVICTION_LRU ? 5 : 4);
    mbsp_schedule_release(&schedule);
    mbsp_assignment_release(&assignment);
    release_instance(&instance);
}
END_TEST

START_TEST(an_assignment_is_valid_if_no_value_crosses_processors_within_a_superstep)
{
    static const struct {
        int processor[3], superstep[3];
        bool valid;
    } CASES[] = {
        {{9, 0, 0}, {9, 0, 0}, true},  {{0, 0, 1}, {0, 0, 1}, true},  {{0, 0, 1}, {0, 0, 0}, false},
        {{0, 0, 0}, {0, 1, 0}, false}, {{0, 0, 2}, {0, 0, 1}, false},
    };
    struct mbsp_instance instance = {
        .dag = dag_from_text("input a b", "input>a a>b", MBSP_SOURCES_LOAD),
        .architecture = MACHINE(2, INFINITY, 1, 10)};
    struct mbsp_assignment assignment = {.processor = (int *)CASES[_i].processor,
                                         .superstep = (int *)CASES[_i].superstep};
    ck_assert(mbsp_assignment_is_valid(&instance, &assignment) == CASES[_i].valid);
    release_instance(&instance);
}
END_TEST

START_TEST(a_chain_at_least_memory_needs_only_one_compute_phase)
{
    struct mbsp_instance instance = {.dag = dag_from_text("a b c d", "a>b b>c c>d", 0),
                                     .architecture = MACHINE(1, 2, 1, 10)};
    ck_assert_double_eq(cost_of((struct baseline){.instance = &instance, .scheduler = _i}),
                        1 + 3 + 1 + 2 * 10);
    release_instance(&instance);
}
END_TEST

/* A chain, then a fan out of its last node and back into one sink. */
static struct mbsp_dag *chain_and_fan(int length, int width)
{
    struct mbsp_dag_builder builder = {0};
    struct mbsp_error error;
    bool ok = true;
    for (int node = 0; node <= length + width; node++)
        ok &= mbsp_dag_builder_add_node(&builder, NULL, (struct mbsp_node_spec){1, 1, true},
                                        &error) == node;
    for (int node = 1; node < length; node++)
        ok &= mbsp_dag_builder_add_edge(&builder, node - 1, node, &error);
    for (int node = length; node < length + width; node++)
        ok &= mbsp_dag_builder_add_edge(&builder, length - 1, node, &error) &&
              mbsp_dag_builder_add_edge(&builder, node, length + width, &error);
    ck_assert(ok);
    return mbsp_dag_builder_finish(&builder, MBSP_SOURCES_LOAD, &error);
}

START_TEST(long_chains_and_wide_fans_on_many_processors_are_scheduled)
{
    struct mbsp_instance instance = {.dag = chain_and_fan(50000, 20000),
                                     .architecture = MACHINE(100000, 20001, 1, 10)};
    ck_assert_double_gt(cost_of((struct baseline){.instance = &instance, .scheduler = _i}), 50000);
    release_instance(&instance);
}
END_TEST

static bool try_to_build(void *baseline, struct mbsp_error *error)
{
    struct mbsp_schedule schedule = {0};
    bool ok = build(baseline, &schedule, error);
    mbsp_schedule_release(&schedule);
    return ok;
}

START_TEST(failed_allocations_are_reported)
{
    struct mbsp_instance instance = random_instance(3, 60);
    instance.architecture.processors = 3;
    check_allocation_failures(try_to_build,
                              &(struct baseline){.instance = &instance, .scheduler = _i});
    release_instance(&instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_combination_is_valid_without_recomputation, 0, 2 * SCHEDULERS);
    tcase_add_loop_test(tests, nothing_to_compute_gives_the_empty_schedule, 0, 2 * SCHEDULERS);
    tcase_add_test(tests, bspg_keeps_chains_on_their_processors_and_joins_them_after_a_barrier);
    tcase_add_loop_test(tests, bspg_puts_a_node_with_its_larger_parent, 0, 2);
    tcase_add_test(tests, bspg_ends_a_superstep_early_to_give_ready_nodes_to_idle_processors);
    tcase_add_test(tests, dfs_finishes_the_ancestors_of_one_parent_before_it_begins_the_next);
    tcase_add_test(tests, cilk_depends_on_its_seed_and_on_nothing_else);
    tcase_add_loop_test(tests, clairvoyant_eviction_loads_less_than_lru_on_a_cycle, 0, 2);
    tcase_add_loop_test(
        tests, an_assignment_is_valid_if_no_value_crosses_processors_within_a_superstep, 0, 5);
    tcase_add_loop_test(tests, a_chain_at_least_memory_needs_only_one_compute_phase, 0, SCHEDULERS);
    tcase_add_loop_test(tests, long_chains_and_wide_fans_on_many_processors_are_scheduled, 0,
                        SCHEDULERS);
    tcase_add_loop_test(tests, failed_allocations_are_reported, 0, SCHEDULERS);
}
