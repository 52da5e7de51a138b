/* Machines with types: the validator, both costs, the bound on the load, and renumbering. */
#include "core/bounds/type_prices.h"
#include "core/cost.h"
#include "core/renumber.h"
#include "core/validate.h"
#include "support/suite.h"
#include "support/types.h"

#include <string.h>

static struct mbsp_instance instance_of(const char *nodes, const char *edges, const char *types,
                                        const char *rules)
{
    struct mbsp_instance instance = {.dag = dag_from_text(nodes, edges, MBSP_SOURCES_LOAD),
                                     .architecture = {.g = 1, .L = 10}};
    set_types(&instance, types, rules);
    return instance;
}

static struct mbsp_instance chain_on(const char *types, const char *rules)
{
    return instance_of("a:0:2 b:16:3", "a>b", types, rules);
}

static struct mbsp_schedule chain_schedule(int processor)
{
    struct mbsp_schedule schedule = {0};
    mbsp_schedule_add(&schedule, 0, processor, MBSP_OP_LOAD, 0);
    mbsp_schedule_add(&schedule, 1, processor, MBSP_OP_COMPUTE, 1);
    mbsp_schedule_add(&schedule, 1, processor, MBSP_OP_SAVE, 1);
    return schedule;
}

START_TEST(both_costs_take_the_time_on_the_processors_type)
{
    static const struct {
        const char *rules;
        int processor;
        double time;
    } CASES[] = {
        {"", 1, 16}, {"", 2, 2}, {"b@gpu", 2, 2}, {"b@cpu=30 b@gpu=5", 0, 30}, {"b@gpu=5", 2, 5}};
    for (int i = 0; i < COUNT(CASES); i++) {
        struct mbsp_instance instance = chain_on("cpu:2:1:5 gpu:1:8:5", CASES[i].rules);
        struct mbsp_schedule schedule = chain_schedule(CASES[i].processor);
        ck_assert_double_eq(valid_cost(&instance, &schedule), 2 + CASES[i].time + 3 + 2 * 10);
        instance.cost_model = MBSP_COST_ASYNC;
        ck_assert_double_eq(valid_cost(&instance, &schedule), 2 + CASES[i].time + 3);
        mbsp_schedule_release(&schedule);
        release_instance(&instance);
    }
}
END_TEST

START_TEST(the_validator_knows_each_types_rules_and_memory)
{
    static const struct {
        const char *types, *rules;
        enum mbsp_rule broken;
    } CASES[] = {
        {"cpu:1:1:9 gpu:1:1:9", "b@cpu", MBSP_RULE_WRONG_TYPE},
        {"cpu:1:1:9 gpu:1:1:4", "", MBSP_RULE_MEMORY_EXCEEDED},
    };
    struct mbsp_instance instance = chain_on(CASES[_i].types, CASES[_i].rules);
    struct mbsp_schedule on_cpu = chain_schedule(0), on_gpu = chain_schedule(1);
    struct mbsp_violation violation;
    struct mbsp_error error;
    ck_assert(mbsp_schedule_validate(&instance, &on_cpu, &violation, &error));
    ck_assert(!mbsp_schedule_validate(&instance, &on_gpu, &violation, &error));
    ck_assert_int_eq(violation.rule, CASES[_i].broken);
    ck_assert(violation.processor == 1 && violation.node == 1);
    mbsp_schedule_release(&on_cpu);
    mbsp_schedule_release(&on_gpu);
    release_instance(&instance);
}
END_TEST

START_TEST(the_load_bound_shares_out_the_nodes_in_fractions)
{
    static const struct {
        const char *rules;
        double bound;
    } CASES[] = {
        {"", 36 / 6.0},
        {"b@cpu c@cpu", 24 / 2.0},
        /* The GPU takes b and c, and two thirds of d, whose rest takes the CPUs as long. */
        {"b@cpu=99 b@gpu=1 c@cpu=99 c@gpu=1 d@cpu=24 d@gpu=3", 4},
    };
    for (int i = 0; i < COUNT(CASES); i++) {
        struct mbsp_instance instance = instance_of("a b:12:1 c:12:1 d:12:1", "a>b a>c a>d",
                                                    "cpu:2:1:9 gpu:1:4:9", CASES[i].rules);
        double bound = mbsp_price_types(&instance, false).bound;
        ck_assert_double_le(bound, CASES[i].bound + 1e-9);
        ck_assert_double_ge(bound, 0.99 * CASES[i].bound);
        release_instance(&instance);
    }
}
END_TEST

START_TEST(a_schedule_moves_to_another_machine_by_the_names_of_the_types)
{
    struct mbsp_instance from = chain_on("cpu:2:1:9 gpu:3:1:9", ""),
                         to = chain_on("gpu:2:1:9 cpu:5:1:9", "");
    struct mbsp_error error;
    struct mbsp_schedule schedule = chain_schedule(4);
    ck_assert(
        !mbsp_schedule_change_machine(&schedule, &from.architecture, &to.architecture, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "at least 3 of the type \"gpu\""));

    ck_assert(mbsp_schedule_pack_processors(&schedule, &from.architecture, &error));
    ck_assert_int_eq(schedule.ops[0].processor, 2);
    ck_assert(
        mbsp_schedule_change_machine(&schedule, &from.architecture, &to.architecture, &error));
    ck_assert_int_eq(schedule.ops[0].processor, 0);
    mbsp_schedule_release(&schedule);
    release_instance(&from);
    release_instance(&to);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, both_costs_take_the_time_on_the_processors_type);
    tcase_add_loop_test(tests, the_validator_knows_each_types_rules_and_memory, 0, 2);
    tcase_add_test(tests, the_load_bound_shares_out_the_nodes_in_fractions);
    tcase_add_test(tests, a_schedule_moves_to_another_machine_by_the_names_of_the_types);
}
