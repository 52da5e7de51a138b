#include "solvers/baseline/assignment.h"
#include "solvers/ilp/lns/export.h"
#include "solvers/ilp/lns/neighbourhood.h"
#include "solvers/ilp/model/model.h"
#include "solvers/ilp/model/tidy.h"
#include "solvers/mip/cbc.h"
#include "support/allocation.h"
#include "support/exhaustive.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const size_t LIMIT = 1000000;

static struct mbsp_instance instance;
static struct mbsp_request request;
static struct mbsp_run run;
static struct mbsp_cbc cbc;
static struct mbsp_schedule schedule;
static struct mbsp_neighbourhood neighbourhood;
static struct mbsp_model model;
static struct mbsp_error error;

static void set_up(void)
{
    request = (struct mbsp_request){.instance = &instance, .options = mbsp_options_default()};
    request.options.time_limit = 170;
    mbsp_run_init(&run, &request);
    cbc = (struct mbsp_cbc){.run = &run};
}

static void release_model(void)
{
    mbsp_model_release(&model);
    mbsp_window_release(&neighbourhood.window);
}

static void tear_down(void)
{
    release_model();
    mbsp_schedule_release(&schedule);
    mbsp_cbc_release(&cbc);
    mbsp_run_release(&run);
    release_instance(&instance);
    instance.dag = NULL;
}

/* Takes over the instance, and makes `schedule` its tidy baseline. */
static void begin(struct mbsp_instance next)
{
    release_instance(&instance);
    instance = next;
    struct mbsp_assignment assignment;
    ck_assert(mbsp_assign_bspg(&instance, &assignment, &error));
    ck_assert(
        mbsp_assignment_to_schedule(&instance, &assignment, MBSP_EVICTION_LRU, &schedule, &error));
    mbsp_assignment_release(&assignment);
    double cost = valid_cost(&instance, &schedule);
    ck_assert(mbsp_schedule_tidy(instance.dag, &schedule, &error));
    ck_assert_double_le(valid_cost(&instance, &schedule), cost + 1e-9);
}

static void build(void)
{
    ck_assert(mbsp_model_build(&model, &neighbourhood.window, neighbourhood.shape, LIMIT, &error));
    ck_assert_msg(!model.mip.has_start || mbsp_mip_check_start(&model.mip, &error), "%s",
                  error.text);
}

/* Solves the model, replaces `schedule` with its solution if there is one, and releases both. */
static struct mbsp_cbc_result solve(int nodes)
{
    bool steps = model.grid.shape.model == MBSP_ILP_STEPS;
    struct mbsp_cbc_limits limits = {.deadline = request.options.time_limit,
                                     .nodes = nodes,
                                     .effort =
                                         steps && !nodes ? MBSP_CBC_THOROUGH : MBSP_CBC_QUICK};
    struct mbsp_cbc_result result;
    ck_assert(mbsp_cbc_solve(&cbc, &model.mip, limits, &result, &error));
    ck_assert(result.values || !model.mip.has_start);
    if (result.values) {
        struct mbsp_schedule decoded = {0};
        ck_assert(mbsp_model_decode(&model, result.values, &decoded, &error));
        mbsp_schedule_release(&schedule);
        schedule = decoded;
    }
    free(result.values);
    result.values = NULL;
    release_model();
    return result;
}

static void choose_whole(enum mbsp_ilp_model kind)
{
    ck_assert(mbsp_neighbourhood_whole(&neighbourhood, &instance, &schedule, kind, LIMIT, &error));
}

START_TEST(tidying_removes_what_nobody_reads)
{
    instance.dag = dag_from_text("a b c d", "a>b a>c b>d c>d", MBSP_SOURCES_LOAD);
    schedule =
        schedule_from_text(instance.dag, "la | la ; cb sb sa | cb cc sb ; lb ; | cd sd ; | sd");
    struct mbsp_schedule expected =
        schedule_from_text(instance.dag, "| la ; | cb cc xa ; | cd xc xb sd dd");
    ck_assert(mbsp_schedule_tidy(instance.dag, &schedule, &error));
    ck_assert_uint_eq(schedule.count, expected.count);
    ck_assert_mem_eq(schedule.ops, expected.ops, expected.count * sizeof *expected.ops);
    ck_assert_int_eq(schedule.superstep_count, expected.superstep_count);
    mbsp_schedule_release(&expected);
}
END_TEST

static void begin_on_two_processors(uint64_t seed, int max_nodes, enum mbsp_cost_model cost_model)
{
    struct mbsp_instance next = random_instance(seed, max_nodes);
    next.cost_model = cost_model;
    next.architecture.processors = next.architecture.processors > 1 ? 2 : 1;
    begin(next);
}

static void check_whole_optimum(enum mbsp_ilp_model kind, double optimum)
{
    choose_whole(kind);
    build();
    struct mbsp_cbc_result result = solve(0);
    ck_assert_int_eq(result.status, MBSP_CBC_COMPLETE);
    ck_assert_double_eq_tol(result.objective, optimum, 1e-4);
    ck_assert_double_eq_tol(valid_cost(&instance, &schedule), optimum, 1e-4);
}

START_TEST(superstep_model_has_the_true_optimum_and_the_steps_model_admits_it)
{
    for (uint64_t seed = 0; seed < 14; seed++) {
        begin_on_two_processors(seed, 4, _i);
        double optimum = optimal_cost(&instance);
        check_whole_optimum(MBSP_ILP_SUPERSTEPS, optimum);
        choose_whole(MBSP_ILP_STEPS);
        build();
        ck_assert_double_eq_tol(mbsp_mip_start_objective(&model.mip), optimum, 1e-4);
        release_model();
    }
}
END_TEST

/* For four nodes, the proof takes CBC too long. */
START_TEST(steps_model_has_the_true_optimum)
{
    for (uint64_t seed = 0; seed < 5; seed++) {
        begin_on_two_processors(seed, 3, _i);
        check_whole_optimum(MBSP_ILP_STEPS, optimal_cost(&instance));
    }
}
END_TEST

START_TEST(whole_model_never_undercuts_a_schedule)
{
    for (uint64_t seed = 100; seed < 110; seed++) {
        struct mbsp_instance next = random_instance(seed, 7);
        next.cost_model = _i % 2;
        begin(next);
        choose_whole(_i / 2);
        build();
        double objective = solve(3).objective;
        ck_assert_double_ge(objective + 1e-4, valid_cost(&instance, &schedule));
        ck_assert_double_ge(objective + 1e-4, optimal_cost(&instance));
    }
}
END_TEST

START_TEST(whole_model_prices_its_start_at_the_synchronous_cost)
{
    for (uint64_t seed = 0; seed < 50; seed++) {
        struct mbsp_instance next = random_instance(seed, 25);
        next.cost_model = MBSP_COST_SYNC;
        begin(next);
        choose_whole(_i);
        build();
        ck_assert_double_eq_tol(mbsp_mip_start_objective(&model.mip),
                                valid_cost(&instance, &schedule), 1e-6);
        release_model();
    }
}
END_TEST

static size_t random_compute(struct mbsp_random *random)
{
    size_t anchor;
    do
        anchor = (size_t)mbsp_random_below(random, (int)schedule.count);
    while (schedule.ops[anchor].kind != MBSP_OP_COMPUTE);
    return anchor;
}

/* Each window is cut from the last one's solution, which recomputes and deletes in mid-phase. */
START_TEST(every_window_accepts_its_start_and_yields_a_valid_schedule)
{
    struct mbsp_random random = {1};
    for (uint64_t seed = 0; seed < 10; seed++) {
        begin(random_instance(seed + 100 * (uint64_t)_i, 30));
        for (int round = 0; round < 2 * MBSP_WHOLE && schedule.count > 0; round++) {
            struct mbsp_wish wish = {.kind = round % MBSP_WHOLE,
                                     .model = _i,
                                     .anchor = random_compute(&random),
                                     .size = 4,
                                     .slope = 0.1};
            if (mbsp_neighbourhood_choose(&neighbourhood, &instance, &schedule, wish, LIMIT,
                                          &random, &error)) {
                build();
                solve(2);
            }
            release_model();
            valid_cost(&instance, &schedule);
        }
    }
}
END_TEST

START_TEST(join_trades_a_superstep_for_recomputation)
{
    instance = (struct mbsp_instance){
        .dag = dag_from_text("a b x:20:1 y:20:1", "a>b b>x b>y", MBSP_SOURCES_LOAD),
        .architecture = {.processors = 2, .memory = INFINITY, .g = 1, .L = 10},
        .recompute = _i,
    };
    schedule = schedule_from_text(instance.dag, "la ; cb sb | lb ; cx sx | cy sy");
    ck_assert(mbsp_schedule_tidy(instance.dag, &schedule, &error));
    struct mbsp_wish wish = {.kind = MBSP_JOIN, .anchor = schedule.count - 4, .size = 10};
    ck_assert(mbsp_neighbourhood_choose(&neighbourhood, &instance, &schedule, wish, LIMIT,
                                        &(struct mbsp_random){1}, &error));
    build();
    solve(0);
    ck_assert_int_eq(schedule.superstep_count, 2);
    ck_assert_double_eq(valid_cost(&instance, &schedule), instance.recompute ? 43 : 64);
}
END_TEST

START_TEST(model_beyond_the_limit_is_refused)
{
    begin(random_instance(1, 200));
    ck_assert(!mbsp_neighbourhood_whole(&neighbourhood, &instance, &schedule, _i, 100, &error));
    ck_assert_int_eq(error.code, MBSP_ETOOLARGE);
    release_model();
    choose_whole(_i);
    ck_assert(!mbsp_model_build(&model, &neighbourhood.window, neighbourhood.shape, 100, &error));
    ck_assert_int_eq(error.code, MBSP_ETOOLARGE);
}
END_TEST

START_TEST(export_names_the_variables_of_its_model)
{
    struct mbsp_instance next = random_instance(3, 8);
    next.cost_model = _i % 2;
    begin(next);
    char *text = NULL;
    size_t length;
    FILE *file = open_memstream(&text, &length);
    ck_assert(mbsp_ilp_export(&instance, _i / 2, &schedule, MBSP_MIP_LP, file, &error));
    fclose(file);
    ck_assert(strstr(text, " compute_") && strstr(text, " red_") && strstr(text, " blue_"));
    ck_assert_int_eq(strstr(text, " makespan_0") != NULL, instance.cost_model == MBSP_COST_ASYNC);
    ck_assert_int_eq(strstr(text, " communicates_") != NULL, _i / 2 == MBSP_ILP_STEPS);
    free(text);
}
END_TEST

static bool export_model(void *kind, struct mbsp_error *failure)
{
    FILE *file = fopen("/dev/null", "w");
    bool ok = mbsp_ilp_export(&instance, *(int *)kind, &schedule, MBSP_MIP_MPS, file, failure);
    fclose(file);
    return ok;
}

START_TEST(export_survives_failed_allocations)
{
    struct mbsp_instance next = random_instance(3, 8);
    next.cost_model = _i % 2;
    begin(next);
    check_allocation_failures(export_model, &(int){_i / 2});
}
END_TEST

/* Loops of four cover both models under both costs. */
void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, tidying_removes_what_nobody_reads);
    tcase_add_loop_test(tests, superstep_model_has_the_true_optimum_and_the_steps_model_admits_it,
                        0, 2);
    tcase_add_loop_test(tests, steps_model_has_the_true_optimum, 0, 2);
    tcase_add_loop_test(tests, whole_model_never_undercuts_a_schedule, 0, 4);
    tcase_add_loop_test(tests, whole_model_prices_its_start_at_the_synchronous_cost, 0, 2);
    tcase_add_loop_test(tests, every_window_accepts_its_start_and_yields_a_valid_schedule, 0, 2);
    tcase_add_loop_test(tests, join_trades_a_superstep_for_recomputation, 0, 2);
    tcase_add_loop_test(tests, model_beyond_the_limit_is_refused, 0, 2);
    tcase_add_loop_test(tests, export_names_the_variables_of_its_model, 0, 4);
    tcase_add_loop_test(tests, export_survives_failed_allocations, 0, 4);
}
