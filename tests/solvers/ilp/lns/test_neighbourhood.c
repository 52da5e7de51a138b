/* Each kind of neighbourhood, solved once and decoded. */
#include "solvers/baseline/baseline.h"
#include "solvers/ilp/lns/neighbourhood.h"
#include "solvers/ilp/model/build.h"
#include "solvers/ilp/model/decode.h"
#include "solvers/ilp/model/normalise.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>

static const size_t SIZE_LIMIT = 1000000;

static struct mbsp_schedule schedule;
static struct mbsp_neighbourhood neighbourhood;
static struct mbsp_error error;

static void tear_down(void)
{
    mbsp_window_release(&neighbourhood.window);
    mbsp_schedule_release(&schedule);
    job_run_end();
}

static void begin_with_baseline(struct mbsp_instance instance)
{
    job_run_begin(instance);
    job.request.options.eviction = MBSP_EVICTION_LRU;
    ck_assert(mbsp_baseline_build(&job.run, (struct mbsp_solver_params){0}, &schedule, &error));
    ck_assert(mbsp_schedule_normalise(instance.dag, &schedule, &error));
}

/* Returns false if no window of the kind fits. */
static bool choose(struct mbsp_neighbourhood_spec spec, struct mbsp_random *random)
{
    mbsp_window_release(&neighbourhood.window);
    bool ok = mbsp_neighbourhood_choose(&neighbourhood, &job.instance, &schedule, spec, SIZE_LIMIT,
                                        random, &error);
    ck_assert(ok || error.code == MBSP_ETOOLARGE);
    return ok;
}

/* Solves the neighbourhood's model within so many search nodes, or with 0 to the end. Returns
 * whether there is a solution, which then replaces `schedule`. */
static bool solve(int nodes)
{
    struct mbsp_model model;
    ck_assert(mbsp_model_build(&model, &neighbourhood.window, neighbourhood.model_spec, SIZE_LIMIT,
                               &error));
    ck_assert_msg(!model.mip.has_start || mbsp_mip_check_start(&model.mip, &error), "%s",
                  error.text);
    struct mbsp_cbc_limits limits = {
        .deadline = NO_HURRY, .nodes = nodes, .effort = MBSP_CBC_QUICK};
    struct mbsp_cbc_result result;
    ck_assert(mbsp_cbc_solve(&job.cbc, &model.mip, limits, &result, &error));
    bool solved = result.values != NULL;
    ck_assert(solved || !model.mip.has_start);
    if (solved) {
        struct mbsp_schedule decoded = {0};
        ck_assert(mbsp_model_decode(&model, result.values, &decoded, &error));
        mbsp_schedule_release(&schedule);
        schedule = decoded;
    }
    free(result.values);
    mbsp_model_release(&model);
    return solved;
}

static size_t random_compute(struct mbsp_random *random)
{
    size_t anchor;
    do
        anchor = (size_t)mbsp_random_below(random, (int)schedule.count);
    while (schedule.ops[anchor].kind != MBSP_OP_COMPUTE);
    return anchor;
}

/* Each window is cut from the last one's solution. Unlike a baseline, that can recompute values and
 * delete them in the middle of a compute phase. */
START_TEST(every_window_accepts_its_start_and_yields_a_valid_schedule)
{
    struct mbsp_random random = {1};
    int solutions[MBSP_LNS_WHOLE] = {0};
    for (uint64_t seed = 0; seed < 10; seed++) {
        begin_with_baseline(random_instance(seed + 100 * (uint64_t)_i, 30));
        for (int round = 0; round < 2 * MBSP_LNS_WHOLE && schedule.count > 0; round++) {
            struct mbsp_neighbourhood_spec spec = {.kind = round % MBSP_LNS_WHOLE,
                                                   .formulation = _i,
                                                   .anchor = random_compute(&random),
                                                   .size = 4,
                                                   .op_time_weight = 0.1};
            if (choose(spec, &random))
                solutions[spec.kind] += solve(2);
            valid_cost(&job.instance, &schedule);
        }
    }
    for (int kind = 0; kind < MBSP_LNS_WHOLE; kind++)
        ck_assert_msg(solutions[kind] > 0, "kind %d was never solved", kind);
}
END_TEST

START_TEST(only_nodes_in_focus_become_movable)
{
    struct mbsp_random random = {1};
    bool focus[30];
    for (int node = 0; node < 30; node++)
        focus[node] = node % 2;
    int movable = 0;
    begin_with_baseline(random_instance(3, 30));
    for (int kind = 0; kind < MBSP_LNS_WHOLE; kind++) {
        struct mbsp_neighbourhood_spec spec = {
            .kind = kind, .anchor = random_compute(&random), .size = 30, .focus = focus};
        if (!choose(spec, &random))
            continue;
        ck_assert(neighbourhood.saturated);
        for (int i = 0; i < neighbourhood.window.value_count; i++) {
            const struct mbsp_window_value *value = &neighbourhood.window.values[i];
            ck_assert(value->freedom != MBSP_VALUE_MOVABLE ||
                      (focus[value->node] && kind != MBSP_LNS_TRANSFERS));
            movable += value->freedom == MBSP_VALUE_MOVABLE;
        }
    }
    ck_assert_int_gt(movable, 0);
}
END_TEST

/* Without recomputation, one processor has to do all the work. */
START_TEST(join_trades_a_superstep_for_recomputation)
{
    job_run_begin(fork_instance(1));
    job.instance.architecture.memory = INFINITY;
    job.instance.recompute = _i;
    schedule = schedule_from_text(job.instance.dag, "la ; cb sb | lb ; cx sx | cy sy");
    ck_assert(mbsp_schedule_normalise(job.instance.dag, &schedule, &error));
    struct mbsp_neighbourhood_spec spec = {
        .kind = MBSP_LNS_JOIN, .anchor = schedule.count - 4, .size = 10};
    ck_assert(choose(spec, &(struct mbsp_random){1}) && solve(0));
    ck_assert_int_eq(schedule.superstep_count, 2);
    ck_assert_double_eq(valid_cost(&job.instance, &schedule), job.instance.recompute ? 43 : 64);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, every_window_accepts_its_start_and_yields_a_valid_schedule, 0, 2);
    tcase_add_test(tests, only_nodes_in_focus_become_movable);
    tcase_add_loop_test(tests, join_trades_a_superstep_for_recomputation, 0, 2);
}
