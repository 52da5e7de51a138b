/* Bounds, costs and claims of optimality, held against the exhaustive solver and against the
 * constructions whose answers are known. */
#include "core/generate/generate.h"
#include "solvers/baseline/assignment.h"
#include "solvers/baseline/baseline.h"
#include "solvers/bound/bound.h"
#include "solvers/solve.h"
#include "support/allocation.h"
#include "support/exhaustive.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

static const double ROUNDING = 1e-9;

/* Lets the bound solver alone work until it has nothing left to try. */
static bool prove(const struct mbsp_instance *instance, double *bound, struct mbsp_error *error)
{
    struct mbsp_request request = {.instance = instance, .options = mbsp_options_default()};
    request.options.time_limit = 150;
    struct mbsp_run run;
    struct mbsp_schedule baseline = {0};
    mbsp_run_init(&run, &request);
    mbsp_run_enter_stage(&run, mbsp_solver_bound.name);
    void *state = NULL;
    if (mbsp_baseline_build(&run, (struct mbsp_solver_params){0}, &baseline, error) &&
        mbsp_run_offer_baseline(&run, &baseline, error))
        state = mbsp_solver_bound.create(&run, (struct mbsp_solver_params){0}, error);
    bool ok = state && mbsp_solver_bound.run_slice(state, request.options.time_limit, error) !=
                           MBSP_SLICE_FAILED;
    *bound = mbsp_run_progress(&run).lower_bound;
    mbsp_solver_bound.destroy(state);
    mbsp_schedule_release(&baseline);
    mbsp_run_release(&run);
    return ok;
}

static double proven_bound(const struct mbsp_instance *instance)
{
    double bound;
    struct mbsp_error error;
    ck_assert_msg(prove(instance, &bound, &error), "%s", error.text);
    return bound;
}

START_TEST(the_exhaustive_solver_agrees_with_optima_found_by_hand)
{
    static const struct {
        struct mbsp_architecture machine;
        enum mbsp_cost_model model;
        bool recompute;
        double optimum;
    } CASES[] = {
        {{1, 9, 1, 2}, MBSP_COST_SYNC, true, 1 + 23 + 2 + 2 * 2},
        {{1, 2, 1, 2}, MBSP_COST_SYNC, true, 1 + 23 + 2 + 3 * 2},
        {{2, 9, 1, 2}, MBSP_COST_SYNC, true, 1 + 13 + 1 + 2 * 2},
        {{2, 9, 1, 2}, MBSP_COST_SYNC, false, 1 + 13 + 2 + 1 + 3 * 2},
        {{2, 9, 1, 2}, MBSP_COST_ASYNC, true, 1 + 13 + 1},
        {{2, 9, 1, 2}, MBSP_COST_ASYNC, false, 1 + 13 + 2 + 1},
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

/* Three equal tasks on two processors: no argument but CBC's sees that one processor does two. */
START_TEST(cbc_proves_what_cannot_be_shared_equally_at_any_scale)
{
    static const char *const NODES[] = {"s:0:0 a:6:0 b:6:0 c:6:0 d:1:0",
                                        "s:0:0 a:6e9:0 b:6e9:0 c:6e9:0 d:1e9:0",
                                        "s:0:0 a:6e-9:0 b:6e-9:0 c:6e-9:0 d:1e-9:0"};
    double scale = (double[]){1, 1e9, 1e-9}[_i / 2];
    struct mbsp_instance instance = {
        .dag = dag_from_text(NODES[_i / 2], "s>a s>b s>c s>d", MBSP_SOURCES_LOAD),
        .architecture = {2, INFINITY, 1, 0},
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
        .architecture = {2, INFINITY, 0, 1}};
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

static struct mbsp_instance construct(const char *name, int first, int second, uint64_t seed)
{
    struct mbsp_recipe recipe = {mbsp_generator_find(name), {first, second}, seed};
    struct mbsp_instance instance;
    struct mbsp_error error;
    ck_assert_msg(mbsp_generate(&recipe, &instance, &error), "%s", error.text);
    return instance;
}

static struct mbsp_assignment blank_assignment(const struct mbsp_instance *instance)
{
    struct mbsp_assignment assignment;
    struct mbsp_error error;
    ck_assert(mbsp_assignment_init(&assignment, instance->dag, &error));
    return assignment;
}

/* Releases the assignment. */
static struct mbsp_costs costs_of(struct mbsp_instance instance, struct mbsp_assignment assignment)
{
    struct mbsp_schedule schedule = {0};
    struct mbsp_error error;
    struct mbsp_costs costs;
    ck_assert(mbsp_assignment_to_schedule(&instance, &assignment, MBSP_EVICTION_CLAIRVOYANT,
                                          &schedule, &error));
    instance.cost_model = MBSP_COST_SYNC;
    costs.sync = valid_cost(&instance, &schedule);
    instance.cost_model = MBSP_COST_ASYNC;
    costs.async = valid_cost(&instance, &schedule);
    mbsp_schedule_release(&schedule);
    mbsp_assignment_release(&assignment);
    return costs;
}

static double asynchronous_bound(struct mbsp_instance instance)
{
    instance.cost_model = MBSP_COST_ASYNC;
    return proven_bound(&instance);
}

START_TEST(on_the_zipper_two_stages_lose_a_factor_that_grows_with_the_group)
{
    int d = _i ? 40 : 6, k = _i ? 100 : 16;
    struct mbsp_instance zipper = construct("zipper", d, k, 1);
    struct mbsp_assignment by_chain, by_group = blank_assignment(&zipper);
    struct mbsp_error error;
    ck_assert(mbsp_assign_bspg(&zipper, &by_chain, &error));
    for (int i = 0; i < 2 * k; i++) {
        by_group.processor[2 * d + i] = (i / k + i % k) % 2;
        by_group.superstep[2 * d + i] = i % k;
    }
    ck_assert_double_ge(costs_of(zipper, by_chain).sync, k + d * k);
    ck_assert_double_eq(costs_of(zipper, by_group).sync, k + (2 * k - 1 + d));
    release_instance(&zipper);
}
END_TEST

static struct mbsp_costs climb(struct mbsp_instance ladders, int count, bool line_up_heavy_levels)
{
    struct mbsp_assignment assignment = blank_assignment(&ladders);
    for (int i = 0; i < 2 * count * count; i++) {
        int ladder = i / (2 * count), level = i / 2 % count;
        assignment.processor[1 + i] = 2 * ladder + i % 2;
        assignment.superstep[1 + i] = level + (line_up_heavy_levels ? count - ladder : 0);
    }
    return costs_of(ladders, assignment);
}

START_TEST(on_the_ladders_an_asynchronous_optimum_is_poor_synchronously)
{
    int q = 4, heavy = 50;
    struct mbsp_instance ladders = construct("ladders", q, heavy, 1);
    ck_assert_double_eq(asynchronous_bound(ladders), heavy + q - 1);
    ck_assert_double_eq(climb(ladders, q, false).async, heavy + q - 1);
    ck_assert_double_eq(climb(ladders, q, false).sync, q * heavy);
    ck_assert_double_eq(climb(ladders, q, true).sync, heavy + 2 * q - 2);
    release_instance(&ladders);
}
END_TEST

static struct mbsp_costs place(struct mbsp_instance instance, const char *processors,
                               const char *supersteps)
{
    struct mbsp_assignment assignment = blank_assignment(&instance);
    for (int node = 0; node < instance.dag->node_count; node++) {
        assignment.processor[node] = processors[node] - '0';
        assignment.superstep[node] = supersteps[node] - '0';
    }
    return costs_of(instance, assignment);
}

START_TEST(on_the_forks_a_synchronous_optimum_is_poor_asynchronously)
{
    int heavy = 10;
    struct mbsp_instance forks = construct("forks", heavy, 0, 1);
    struct mbsp_costs in_step = place(forks, "0010122342", "0001112220");
    ck_assert_double_eq(proven_bound(&forks), 4 * heavy - 2);
    ck_assert_double_eq(in_step.sync, 4 * heavy - 2);
    ck_assert_double_eq(in_step.async, 4 * heavy - 2);
    ck_assert_double_eq(place(forks, "0010122343", "0001101110").async, 3 * heavy - 1);
    release_instance(&forks);
}
END_TEST

static bool splits_evenly(const double *numbers, int count, double sum)
{
    for (int subset = 0; subset < 1 << count; subset++) {
        double part = 0;
        for (int i = 0; i < count; i++)
            part += (subset >> i & 1) * numbers[i];
        if (2 * part == sum)
            return true;
    }
    return false;
}

START_TEST(the_fewest_loads_tell_whether_numbers_can_be_partitioned)
{
    int even = 0, seeds = 20;
    for (int seed = 0; seed < seeds; seed++) {
        struct mbsp_instance instance = construct("partition", 4, 6, seed);
        double sum = instance.architecture.memory, loads = optimal_cost(&instance);
        ck_assert_double_ge(loads, 2 * sum);
        ck_assert((loads == 2 * sum) == splits_evenly(instance.dag->size, 4, sum));
        even += loads == 2 * sum;
        release_instance(&instance);
    }
    ck_assert(even > 0 && even < seeds);
}
END_TEST

/* Beyond the work, the first load and the last save, each short chain's end is needed again once.
 */
START_TEST(rebuilding_a_short_chain_beats_saving_and_loading_its_end)
{
    struct mbsp_instance instance = construct("rebuild", 2, 4, 1);
    double g = instance.architecture.g, unavoidable = 8 + 2 * g;
    ck_assert_double_eq(optimal_cost(&instance), unavoidable + 2 * 2);
    instance.recompute = false;
    ck_assert_double_eq(optimal_cost(&instance), unavoidable + 2 * 2 * g);
    release_instance(&instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_exhaustive_solver_agrees_with_optima_found_by_hand, 0, 6);
    tcase_add_test(tests, the_bound_solver_never_passes_the_optimum_and_mostly_meets_it);
    tcase_add_loop_test(tests, cbc_proves_what_cannot_be_shared_equally_at_any_scale, 0, 6);
    tcase_add_test(tests, the_bound_solver_reports_failed_allocations);
    tcase_add_test(tests, the_optimum_lies_between_a_solved_jobs_bound_and_cost);
    tcase_add_loop_test(tests, on_the_zipper_two_stages_lose_a_factor_that_grows_with_the_group, 0,
                        2);
    tcase_add_test(tests, on_the_ladders_an_asynchronous_optimum_is_poor_synchronously);
    tcase_add_test(tests, on_the_forks_a_synchronous_optimum_is_poor_asynchronously);
    tcase_add_test(tests, the_fewest_loads_tell_whether_numbers_can_be_partitioned);
    tcase_add_test(tests, rebuilding_a_short_chain_beats_saving_and_loading_its_end);
}
