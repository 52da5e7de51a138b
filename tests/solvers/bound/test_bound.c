/* Bounds, costs and claims of optimality, held against the true optimum from the
 * exhaustive solver. */
#include "prove.h"
#include "solvers/solve.h"
#include "support/allocation.h"
#include "support/exhaustive.h"
#include "support/jobs.h"
#include "support/suite.h"
#include "support/types.h"

#include <math.h>

/* Costs that differ by no more than this count as equal. */
static const double ROUNDING = 1e-9;

START_TEST(the_exhaustive_solver_agrees_with_optima_worked_out_on_paper)
{
    static const struct {
        struct mbsp_architecture machine;
        enum mbsp_cost_model model;
        bool recompute;
        double optimum;
    } CASES[] = {
        {MACHINE(1, 9, 1, 2), MBSP_COST_SYNC, true, 1 + 23 + 2 + 2 * 2},
        {MACHINE(1, 2, 1, 2), MBSP_COST_SYNC, true, 1 + 23 + 2 + 3 * 2},
        {MACHINE(2, 9, 1, 2), MBSP_COST_SYNC, true, 1 + 13 + 1 + 2 * 2},
        {MACHINE(2, 9, 1, 2), MBSP_COST_SYNC, false, 1 + 13 + 2 + 1 + 3 * 2},
        {MACHINE(2, 9, 1, 2), MBSP_COST_ASYNC, true, 1 + 13 + 1},
        {MACHINE(2, 9, 1, 2), MBSP_COST_ASYNC, false, 1 + 13 + 2 + 1},
    };
    struct mbsp_instance instance = {
        dag_from_text("s a:3:1 b:10:1 c:10:1", "s>a a>b a>c", MBSP_SOURCES_LOAD), CASES[_i].machine,
        CASES[_i].model, CASES[_i].recompute};
    ck_assert_double_eq(optimal_cost(&instance), CASES[_i].optimum);
    release_instance(&instance);
}
END_TEST

START_TEST(the_bound_solver_never_passes_the_optimum_and_mostly_meets_it)
{
    int met = 0, seeds = 50;
    for (int seed = 0; seed < seeds; seed++) {
        struct mbsp_instance instance = random_instance(seed, 7);
        double bound = proven_bound(&instance), optimum = optimal_cost(&instance);
        ck_assert_msg(bound <= optimum + ROUNDING, "seed %d: %g > %g", seed, bound, optimum);
        met += bound >= optimum - ROUNDING;
        release_instance(&instance);
    }
    ck_assert_int_ge(met, seeds * 2 / 3);
}
END_TEST

START_TEST(with_types_the_bound_solver_never_passes_the_optimum_and_often_meets_it)
{
    int met = 0, seeds = 80;
    for (int seed = 0; seed < seeds; seed++) {
        struct mbsp_instance instance = tiny_typed_instance(seed, 6);
        double bound = proven_bound(&instance), optimum = optimal_cost(&instance);
        ck_assert_msg(bound <= optimum + ROUNDING, "seed %d: %g > %g", seed, bound, optimum);
        met += bound >= optimum - ROUNDING;
        release_instance(&instance);
    }
    ck_assert_int_ge(met, seeds / 2);
}
END_TEST

/* Three equal tasks on two processors: no bound but CBC's sees that one processor does two. */
START_TEST(cbc_proves_what_cannot_be_shared_equally_at_any_scale)
{
    static const char *const NODES[] = {"s:0:0 a:6:0 b:6:0 c:6:0 d:1:0",
                                        "s:0:0 a:6e9:0 b:6e9:0 c:6e9:0 d:1e9:0",
                                        "s:0:0 a:6e-9:0 b:6e-9:0 c:6e-9:0 d:1e-9:0"};
    double scale = (double[]){1, 1e9, 1e-9}[_i / 2];
    struct mbsp_instance instance = {
        .dag = dag_from_text(NODES[_i / 2], "s>a s>b s>c s>d", MBSP_SOURCES_LOAD),
        .architecture = MACHINE(2, INFINITY, 1, 0),
        .cost_model = _i % 2};
    double bound = proven_bound(&instance) / scale;
    ck_assert_double_le(bound, 12 + ROUNDING);
    ck_assert_double_ge(bound, 11.99);
    release_instance(&instance);
}
END_TEST

static bool try_to_prove(void *instance, struct mbsp_error *error)
{
    double bound;
    return prove(instance, &bound, error);
}

START_TEST(the_bound_solver_reports_failed_allocations)
{
    struct mbsp_instance instance = {
        .dag = dag_from_text("s a:2:1 b:2:1 c:2:1", "s>a s>b s>c", MBSP_SOURCES_LOAD),
        .architecture = MACHINE(2, INFINITY, 0, 1)};
    check_allocation_failures(try_to_prove, &instance);
    release_instance(&instance);
}
END_TEST

START_TEST(the_optimum_lies_between_a_solved_jobs_bound_and_cost)
{
    for (int seed = 0; seed < 40; seed++) {
        struct mbsp_instance instance = random_instance(1000 + seed, 6);
        struct mbsp_request request = {.instance = &instance, .options = mbsp_options_default()};
        request.options.time_limit = 0.15;
        struct mbsp_result result;
        struct mbsp_error error;
        ck_assert_msg(mbsp_solve(&request, &result, &error), "%s", error.text);
        double cost = valid_cost(&instance, &result.best), optimum = optimal_cost(&instance);
        ck_assert_double_eq(result.progress.cost, cost);
        ck_assert_msg(result.progress.lower_bound <= optimum + ROUNDING, "seed %d", seed);
        ck_assert_msg(optimum <= cost + ROUNDING, "seed %d", seed);
        ck_assert_msg(!result.progress.optimal || cost <= optimum + ROUNDING, "seed %d", seed);
        mbsp_result_release(&result);
        release_instance(&instance);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, with_types_the_bound_solver_never_passes_the_optimum_and_often_meets_it);
    tcase_add_loop_test(tests, the_exhaustive_solver_agrees_with_optima_worked_out_on_paper, 0, 6);
    tcase_add_test(tests, the_bound_solver_never_passes_the_optimum_and_mostly_meets_it);
    tcase_add_loop_test(tests, cbc_proves_what_cannot_be_shared_equally_at_any_scale, 0, 6);
    tcase_add_test(tests, the_bound_solver_reports_failed_allocations);
    tcase_add_test(tests, the_optimum_lies_between_a_solved_jobs_bound_and_cost);
}
