/* Which schedules the validator accepts, and what it says about the others. */
#include "core/validate.h"
#include "diamond.h"
#include "support/jobs.h"
#include "support/suite.h"

static struct mbsp_error error;

static struct mbsp_violation violation_of(const struct mbsp_schedule *candidate)
{
    struct mbsp_violation violation;
    bool valid = mbsp_schedule_validate(&diamond.instance, candidate, &violation, &error);
    ck_assert(valid == (violation.rule == MBSP_RULE_NONE));
    ck_assert(valid || error.code == MBSP_ESCHEDULE);
    return violation;
}

static const struct {
    const char *schedule;
    struct mbsp_violation violation;
    const char *text;
} VIOLATIONS[] = {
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
    /* Of two violations, the one in the earlier phase is reported. */
    {"lb | sc",
     {MBSP_RULE_SAVE_ABSENT, 0, 1, 2},
     "superstep 0: processor 1 saves \"c\", which it does not hold"},
};

START_TEST(a_broken_rule_is_named_with_its_place)
{
    struct mbsp_violation violation = violation_of(use_schedule(VIOLATIONS[_i].schedule));
    ck_assert_str_eq(error.text, VIOLATIONS[_i].text);
    ck_assert_mem_eq(&violation, &VIOLATIONS[_i].violation, sizeof violation);
}
END_TEST

START_TEST(a_value_may_be_recomputed_if_that_is_allowed)
{
    diamond.instance.recompute = true;
    use_schedule("la | la ; cb xb cb cb cc xa cd sd | cb");
    ck_assert_double_eq(valid_cost(&diamond.instance, &diamond.schedule),
                        2 + (9 + 5 + 4) + 6 + 2 * 10);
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
    ck_assert(mbsp_instance_check(&diamond.instance, &error) == CASES[_i].fits);
    ck_assert_int_eq(violation_of(use_schedule("la ; cb sb")).rule,
                     CASES[_i].fits ? MBSP_RULE_NONE : MBSP_RULE_MEMORY_EXCEEDED);
}
END_TEST

START_TEST(operations_out_of_order_are_malformed)
{
    use_schedule(ON_TWO_PROCESSORS);
    /* The pairs are in different processors, phases and supersteps. */
    size_t first = (size_t[]){0, 3, 6}[_i];
    mbsp_ops_reverse(diamond.schedule.ops + first, 2);
    ck_assert(!mbsp_schedule_is_sorted(&diamond.schedule));
    ck_assert_int_eq(violation_of(&diamond.schedule).rule, MBSP_RULE_MALFORMED);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up_diamond, tear_down_diamond);
    tcase_add_loop_test(tests, a_broken_rule_is_named_with_its_place, 0,
                        sizeof VIOLATIONS / sizeof VIOLATIONS[0]);
    tcase_add_test(tests, a_value_may_be_recomputed_if_that_is_allowed);
    tcase_add_loop_test(tests, fractions_fit_despite_rounding_and_whole_sizes_fit_exactly, 0, 6);
    tcase_add_loop_test(tests, operations_out_of_order_are_malformed, 0, 3);
}
