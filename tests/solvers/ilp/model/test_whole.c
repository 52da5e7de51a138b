/* The whole model, against the true optimum and the true cost of schedules. */
#include "solvers/ilp/model/build.h"
#include "solvers/ilp/model/fixture.h"
#include "solvers/ilp/model/whole.h"
#include "support/exhaustive.h"
#include "support/jobs.h"
#include "support/suite.h"

static struct mbsp_error error;

static void build_whole_model(enum mbsp_ilp_model formulation)
{
    ck_assert(mbsp_whole_model_window(&window, &job.instance, &schedule, SIZE_LIMIT, &error));
    build_model(mbsp_whole_model_spec(&schedule, formulation));
}

static void begin_on_two_processors(uint64_t seed, int max_nodes, enum mbsp_cost_model cost_model)
{
    struct mbsp_instance next = random_instance(seed, max_nodes);
    next.cost_model = cost_model;
    next.architecture.processors = next.architecture.processors > 1 ? 2 : 1;
    begin_with_baseline(next);
}

static void check_whole_optimum(enum mbsp_ilp_model formulation, double optimum)
{
    build_whole_model(formulation);
    struct mbsp_cbc_result result = solve_model(0);
    ck_assert_int_eq(result.status, MBSP_CBC_COMPLETE);
    ck_assert_double_eq_tol(result.objective, optimum, 1e-4);
    ck_assert_double_eq_tol(valid_cost(&job.instance, &schedule), optimum, 1e-4);
}

START_TEST(superstep_model_has_the_true_optimum_and_the_steps_model_admits_it)
{
    for (uint64_t seed = 0; seed < 14; seed++) {
        begin_on_two_processors(seed, 4, _i);
        double optimum = optimal_cost(&job.instance);
        check_whole_optimum(MBSP_ILP_SUPERSTEPS, optimum);
        build_whole_model(MBSP_ILP_STEPS);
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
        check_whole_optimum(MBSP_ILP_STEPS, optimal_cost(&job.instance));
    }
}
END_TEST

/* Both formulations, under both costs. */
START_TEST(whole_model_never_undercuts_a_schedule)
{
    for (uint64_t seed = 100; seed < 110; seed++) {
        struct mbsp_instance next = random_instance(seed, 7);
        next.cost_model = _i % 2;
        begin_with_baseline(next);
        build_whole_model(_i / 2);
        double objective = solve_model(3).objective;
        ck_assert_double_ge(objective + 1e-4, valid_cost(&job.instance, &schedule));
        ck_assert_double_ge(objective + 1e-4, optimal_cost(&job.instance));
    }
}
END_TEST

START_TEST(whole_model_prices_its_start_at_the_synchronous_cost)
{
    for (uint64_t seed = 0; seed < 50; seed++) {
        struct mbsp_instance next = random_instance(seed, 25);
        next.cost_model = MBSP_COST_SYNC;
        begin_with_baseline(next);
        build_whole_model(_i);
        ck_assert_double_eq_tol(mbsp_mip_start_objective(&model.mip),
                                valid_cost(&job.instance, &schedule), 1e-6);
        release_model();
    }
}
END_TEST

/* The window, the grid and the MIP each have their own check. */
START_TEST(model_beyond_the_limit_is_refused)
{
    begin_with_baseline(random_instance(1, 30));
    struct mbsp_model_spec spec = mbsp_whole_model_spec(&schedule, _i);
    ck_assert(!mbsp_whole_model_window(&window, &job.instance, &schedule, 10, &error));
    ck_assert_int_eq(error.code, MBSP_ETOOLARGE);
    release_model();

    build_whole_model(_i);
    size_t points = mbsp_grid_point_count(&model.grid);
    for (size_t limit = points - 1; limit <= points; limit++) {
        mbsp_model_release(&model);
        ck_assert(!mbsp_model_build(&model, &window, spec, limit, &error));
        ck_assert_int_eq(error.code, MBSP_ETOOLARGE);
        ck_assert_int_eq(model.mip.failure, limit == points ? MBSP_ETOOLARGE : MBSP_OK);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down_model);
    tcase_add_loop_test(tests, superstep_model_has_the_true_optimum_and_the_steps_model_admits_it,
                        0, 2);
    tcase_add_loop_test(tests, steps_model_has_the_true_optimum, 0, 2);
    tcase_add_loop_test(tests, whole_model_never_undercuts_a_schedule, 0, 4);
    tcase_add_loop_test(tests, whole_model_prices_its_start_at_the_synchronous_cost, 0, 2);
    tcase_add_loop_test(tests, model_beyond_the_limit_is_refused, 0, 2);
}
