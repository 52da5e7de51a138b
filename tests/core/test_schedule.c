#include "core/validate.h"
#include "support/allocation.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

/* A diamond on two processors with g = 2 and L = 10, in memory that is just enough. */
static struct mbsp_instance instance;
static struct mbsp_schedule schedule;
static struct mbsp_error error;

static const char *const SHARED_OUT = "la | la ; cb xa lc | cc sc ; cd sd";

static void set_up(void)
{
    instance = (struct mbsp_instance){
        .dag = dag_from_text("a:0:1 b:3:2 c:5:1 d:4:3", "a>b a>c b>d c>d", MBSP_SOURCES_LOAD),
        .architecture = {2, 6, 2, 10},
    };
}

static void tear_down(void)
{
    mbsp_schedule_release(&schedule);
    release_instance(&instance);
}

static void use_dag(const char *nodes, const char *edges, double memory)
{
    release_instance(&instance);
    instance.dag = dag_from_text(nodes, edges, MBSP_SOURCES_LOAD);
    instance.architecture.memory = memory;
}

static const struct mbsp_schedule *use_schedule(const char *text)
{
    mbsp_schedule_release(&schedule);
    schedule = schedule_from_text(instance.dag, text);
    return &schedule;
}

static struct mbsp_violation violation_of(const struct mbsp_schedule *candidate)
{
    struct mbsp_violation violation;
    bool valid = mbsp_schedule_validate(&instance, candidate, &violation, &error);
    ck_assert(valid == (violation.rule == MBSP_RULE_NONE));
    ck_assert(valid || error.code == MBSP_ESCHEDULE);
    return violation;
}

static const struct {
    const char *schedule;
    struct mbsp_violation violation;
    const char *text;
} FAULTS[] = {
    {"| ca",
     {MBSP_RULE_COMPUTE_INPUT, 0, 1, 0},
     "superstep 0: processor 1 computes \"a\", which can only be loaded"},
    {"la | la ; cb | cc ; cd",
     {MBSP_RULE_MISSING_PARENT, 2, 0, 3},
     "superstep 2: processor 0 computes \"d\" without its parent \"c\""},
    {"la cb",
     {MBSP_RULE_MISSING_PARENT, 0, 0, 1},
     "superstep 0: processor 0 computes \"b\" without its parent \"a\""},
    {"la | la ; cb | cb",
     {MBSP_RULE_RECOMPUTED, 1, 1, 1},
     "superstep 1: processor 1 computes \"b\" again, but recompute is off"},
    {"la ; cb xb sb",
     {MBSP_RULE_SAVE_ABSENT, 1, 0, 1},
     "superstep 1: processor 0 saves \"b\", which it does not hold"},
    {"la ; | da",
     {MBSP_RULE_DELETE_ABSENT, 1, 1, 0},
     "superstep 1: processor 1 deletes \"a\", which it does not hold"},
    {"la ; cb | lb ; sb",
     {MBSP_RULE_LOAD_UNSAVED, 1, 1, 1},
     "superstep 1: processor 1 loads \"b\", which is not in slow memory"},
    {"la ; cb cc cd xa sd",
     {MBSP_RULE_MEMORY_EXCEEDED, 1, 0, 3},
     "superstep 1: processor 0 takes in \"d\", which overfills memory: 7 of 6"},
    {"la ; cb cc xa cd sd la",
     {MBSP_RULE_MEMORY_EXCEEDED, 1, 0, 0},
     "superstep 1: processor 0 takes in \"a\", which overfills memory: 7 of 6"},
    {"la ; cb cc xa cd",
     {MBSP_RULE_OUTPUT_UNSAVED, -1, -1, 3},
     "output \"d\" never reaches slow memory"},
    {"| | la",
     {MBSP_RULE_MALFORMED, 0, 2, -1},
     "superstep 0: processor 2 has an operation out of range or out of order"},
    {"la ; xa",
     {MBSP_RULE_MALFORMED, 1, 0, -1},
     "superstep 1: processor 0 has an operation out of range or out of order"},
    /* Of two faults, the one in the earlier phase. */
    {"lb | sc",
     {MBSP_RULE_SAVE_ABSENT, 0, 1, 2},
     "superstep 0: processor 1 saves \"c\", which it does not hold"},
};

START_TEST(a_broken_rule_is_named_with_its_place)
{
    struct mbsp_violation violation = violation_of(use_schedule(FAULTS[_i].schedule));
    ck_assert_str_eq(error.text, FAULTS[_i].text);
    ck_assert_mem_eq(&violation, &FAULTS[_i].violation, sizeof violation);
}
END_TEST

START_TEST(a_value_may_be_recomputed_if_that_is_allowed)
{
    instance.recompute = true;
    use_schedule("la | la ; cb xb cb cb cc xa cd sd | cb");
    ck_assert_double_eq(valid_cost(&instance, &schedule), 2 + (9 + 5 + 4) + 6 + 2 * 10);
}
END_TEST

START_TEST(fractions_fit_despite_rounding_and_whole_sizes_fit_exactly)
{
    static const struct {
        const char *nodes;
        double memory;
        bool fits;
    } CASES[] = {
        {"a:0:0.1 b:1:0.2", 0.3, true},
        {"a:0:0.1 b:1:0.2", 0.299999, false},
        {"a:0:9007199254740991 b:1:1", 0x1p53, true},
        {"a:0:9007199254740991 b:1:1", 0x1p53 - 1, false},
        {"a:0:9007199254740992 b:1:1", 0x1p53, false},
        {"a:0:1e30 b:1:3e29", 1.3e30, true},
    };
    use_dag(CASES[_i].nodes, "a>b", CASES[_i].memory);
    ck_assert(mbsp_instance_check(&instance, &error) == CASES[_i].fits);
    ck_assert_int_eq(violation_of(use_schedule("la ; cb sb")).rule,
                     CASES[_i].fits ? MBSP_RULE_NONE : MBSP_RULE_MEMORY_EXCEEDED);
}
END_TEST

START_TEST(the_synchronous_cost_sums_the_slowest_of_each_phase)
{
    struct mbsp_costs costs;
    ck_assert(mbsp_schedule_costs(&instance, use_schedule(SHARED_OUT), &costs, &error));
    ck_assert_double_eq(costs.compute, 5 + 4);
    ck_assert_double_eq(costs.save, 2 + 6);
    ck_assert_double_eq(costs.load, 2 + 2);
    ck_assert_double_eq(costs.barriers, 30);
    ck_assert_double_eq(valid_cost(&instance, &schedule), 51);
}
END_TEST

START_TEST(an_empty_superstep_pays_its_barrier_until_it_is_removed)
{
    use_schedule("; la ; ; cb cc xa cd sd ;");
    ck_assert_double_eq(valid_cost(&instance, &schedule), 20 + 5 * 10);
    mbsp_schedule_close_gaps(&schedule);
    ck_assert_double_eq(valid_cost(&instance, &schedule), 20 + 2 * 10);
}
END_TEST

START_TEST(operations_have_their_times_under_both_costs)
{
    /* la la cb xa lc cc sc cd sd; asynchronously, lc waits for sc. */
    static const double ENDS[][9] = {
        [MBSP_COST_SYNC] = {2, 2, 15, 15, 21, 17, 19, 35, 41},
        [MBSP_COST_ASYNC] = {2, 2, 5, 5, 11, 7, 9, 15, 21},
    };
    static const double DURATIONS[] = {2, 2, 3, 0, 2, 5, 2, 4, 6};
    struct mbsp_interval times[9];
    instance.cost_model = _i;
    ck_assert(mbsp_schedule_times(&instance, use_schedule(SHARED_OUT), times, &error));
    for (int i = 0; i < 9; i++) {
        ck_assert_double_eq(times[i].end, ENDS[_i][i]);
        ck_assert_double_eq(times[i].start, ENDS[_i][i] - DURATIONS[i]);
    }
}
END_TEST

/* Processor 0 saves x at time 11, processor 1 at time 2; processor 2 then needs 21. */
START_TEST(a_load_waits_for_the_earliest_save_of_the_first_superstep_that_saves)
{
    use_dag("a:0:0 long:9:0 x:1:1 y:20:0", "a>long a>x x>y", INFINITY);
    instance.architecture = (struct mbsp_architecture){3, INFINITY, 1, 10};
    instance.cost_model = MBSP_COST_ASYNC;
    instance.recompute = true;
    use_schedule("la | la ; clong cx sx slong | cx sx | lx ; | | cy sy");
    ck_assert_double_eq(valid_cost(&instance, &schedule), 2 + 21);
    use_schedule("la | la ; clong cx sx slong ; | cx sx | lx ; | | cy sy");
    ck_assert_double_eq(valid_cost(&instance, &schedule), 11 + 21);
}
END_TEST

static bool reverse_supersteps_and_sort(struct mbsp_schedule *target, struct mbsp_error *problem)
{
    for (int superstep = schedule.superstep_count - 1; superstep >= 0; superstep--)
        for (const struct mbsp_op *op = schedule.ops; op < schedule.ops + schedule.count; op++)
            if (op->superstep == superstep)
                mbsp_schedule_add(target, superstep, op->processor, op->kind, op->node);
    return mbsp_schedule_sort(target, problem);
}

START_TEST(sorting_keeps_the_order_within_a_compute_phase)
{
    struct mbsp_schedule sorted = {0};
    use_schedule("la ; sd cc cb xa cd");
    ck_assert(reverse_supersteps_and_sort(&sorted, &error));
    use_schedule("la ; cc cb xa cd sd");
    ck_assert_uint_eq(sorted.count, schedule.count);
    ck_assert_mem_eq(sorted.ops, schedule.ops, schedule.count * sizeof *schedule.ops);
    ck_assert_int_eq(sorted.ops[1].node, mbsp_dag_find(instance.dag, "c"));
    mbsp_schedule_release(&sorted);
}
END_TEST

static bool try_everything(void *context, struct mbsp_error *problem)
{
    (void)context;
    struct mbsp_schedule sorted = {0}, copy = {0};
    struct mbsp_costs costs;
    bool ok = reverse_supersteps_and_sort(&sorted, problem) &&
              mbsp_schedule_copy(&copy, &sorted, problem) &&
              mbsp_schedule_validate(&instance, &copy, NULL, problem) &&
              mbsp_schedule_costs(&instance, &copy, &costs, problem);
    mbsp_schedule_release(&sorted);
    mbsp_schedule_release(&copy);
    return ok;
}

START_TEST(failed_allocations_are_reported)
{
    use_schedule(SHARED_OUT);
    check_allocation_failures(try_everything, NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, a_broken_rule_is_named_with_its_place, 0,
                        sizeof FAULTS / sizeof FAULTS[0]);
    tcase_add_test(tests, a_value_may_be_recomputed_if_that_is_allowed);
    tcase_add_loop_test(tests, fractions_fit_despite_rounding_and_whole_sizes_fit_exactly, 0, 6);
    tcase_add_test(tests, the_synchronous_cost_sums_the_slowest_of_each_phase);
    tcase_add_test(tests, an_empty_superstep_pays_its_barrier_until_it_is_removed);
    tcase_add_loop_test(tests, operations_have_their_times_under_both_costs, 0, 2);
    tcase_add_test(tests, a_load_waits_for_the_earliest_save_of_the_first_superstep_that_saves);
    tcase_add_test(tests, sorting_keeps_the_order_within_a_compute_phase);
    tcase_add_test(tests, failed_allocations_are_reported);
}
