#include "core/bounds/paths.h"
#include "core/bounds/rounds.h"
#include "core/bounds/unit.h"
#include "support/allocation.h"
#include "support/exhaustive.h"
#include "support/jobs.h"
#include "support/suite.h"

static struct mbsp_instance job(const char *nodes, const char *edges,
                                struct mbsp_architecture architecture, enum mbsp_cost_model model)
{
    return (struct mbsp_instance){dag_from_text(nodes, edges, MBSP_SOURCES_LOAD), architecture,
                                  model, .recompute = true};
}

static bool find_paths_bound(const struct mbsp_instance *instance, double *bound,
                             struct mbsp_error *error)
{
    struct mbsp_paths paths;
    bool sync = instance->cost_model == MBSP_COST_SYNC;
    bool ok = mbsp_paths_init(&paths, instance, sync ? instance->architecture.L : 0);
    for (bool more = ok; more;)
        more = mbsp_paths_step(&paths);
    *bound = paths.bound;
    mbsp_paths_release(&paths);
    return ok || mbsp_fail_memory(error);
}

static bool find_rounds_bound(const struct mbsp_instance *instance, double *bound,
                              struct mbsp_error *error)
{
    struct mbsp_busy_floors floors = {0};
    if (!mbsp_bound_floor(instance, &floors.all, error))
        return false;
    struct mbsp_rounds *rounds = mbsp_rounds_create(instance, &floors);
    enum mbsp_rounds_outcome outcome = rounds ? MBSP_ROUNDS_WORKING : MBSP_ROUNDS_OUT_OF_MEMORY;
    /* The highest that it ever claims, since it may be asked at any time. */
    for (*bound = 0; outcome == MBSP_ROUNDS_WORKING; outcome = mbsp_rounds_step(rounds, INFINITY))
        *bound = fmax(*bound, mbsp_rounds_bound(rounds, NULL));
    mbsp_rounds_destroy(rounds);
    return outcome == MBSP_ROUNDS_STUCK || mbsp_fail_memory(error);
}

enum argument {
    QUICK,
    PATHS,
    ROUNDS,
    ARGUMENTS,
};

static bool (*const FIND[])(const struct mbsp_instance *, double *, struct mbsp_error *) = {
    mbsp_bound_quick, find_paths_bound, find_rounds_bound};

static double bound_by(enum argument argument, const struct mbsp_instance *instance)
{
    double bound = NAN;
    struct mbsp_error error;
    ck_assert(FIND[argument](instance, &bound, &error));
    return bound;
}

START_TEST(no_bound_exceeds_the_optimum)
{
    for (int seed = 0; seed < 400; seed++) {
        struct mbsp_instance instance = random_instance(seed, seed < 150 ? 7 : 6);
        double optimum = optimal_cost(&instance);
        enum argument last = instance.cost_model == MBSP_COST_SYNC ? ROUNDS : PATHS;
        for (enum argument argument = QUICK; argument <= last; argument++) {
            double bound = bound_by(argument, &instance);
            ck_assert_msg(bound <= optimum + 1e-9, "seed %d: %g > %g", seed, bound, optimum);
        }
        release_instance(&instance);
    }
}
END_TEST

START_TEST(nothing_to_compute_is_bounded_by_zero)
{
    struct mbsp_instance instance = job("a b", "", (struct mbsp_architecture){2, 0, 1, 10}, 0);
    ck_assert_double_eq(bound_by(_i, &instance), 0);
    release_instance(&instance);
}
END_TEST

START_TEST(the_quick_bound_adds_up_the_phases_and_rounds_each_up)
{
    struct mbsp_instance instance =
        job("a b c x y z", "a>x b>y c>z", (struct mbsp_architecture){2, 9, 1, 10}, MBSP_COST_SYNC);
    ck_assert_double_eq(bound_by(QUICK, &instance), 2 + 2 + 2 + 2 * 10);
    instance.cost_model = MBSP_COST_ASYNC;
    ck_assert_double_eq(bound_by(QUICK, &instance), 5);
    release_instance(&instance);
}
END_TEST

START_TEST(inputs_that_do_not_fit_at_once_take_more_supersteps)
{
    struct mbsp_instance instance = job("a:0:2 b:0:2 c:0:2 x y z", "a>x b>y c>z",
                                        (struct mbsp_architecture){1, 3, 0, 10}, MBSP_COST_SYNC);
    ck_assert_double_eq(bound_by(QUICK, &instance), 3 + 3 * 10);
    release_instance(&instance);
}
END_TEST

/* A join either computes both long branches, or waits for one of them to be saved and loaded. */
START_TEST(a_join_pays_for_replication_or_for_communication)
{
    static const struct {
        double g, L;
        enum mbsp_cost_model model;
        double cost;
    } CASES[] = {
        {1, 0, MBSP_COST_ASYNC, 10 + 2 + 1},
        {9, 0, MBSP_COST_ASYNC, 20 + 1},
        {1, 3, MBSP_COST_SYNC, 10 + 2 + 1 + 3 * 3},
        {1, 9, MBSP_COST_SYNC, 20 + 1 + 2 * 9},
    };
    struct mbsp_instance instance =
        job("s:0:0 a:10:1 b:10:1 j:1:0", "s>a s>b a>j b>j",
            (struct mbsp_architecture){2, 9, CASES[_i].g, CASES[_i].L}, CASES[_i].model);
    ck_assert_double_lt(bound_by(QUICK, &instance), CASES[_i].cost);
    ck_assert_double_eq(bound_by(PATHS, &instance), CASES[_i].cost);
    if (instance.cost_model == MBSP_COST_SYNC)
        ck_assert_double_eq(bound_by(ROUNDS, &instance), CASES[_i].cost);
    release_instance(&instance);
}
END_TEST

START_TEST(work_behind_a_bottleneck_is_shared_only_after_it)
{
    struct mbsp_instance instance =
        job("s neck:10:1 a:4:1 b:4:1 c:4:1 d:4:1", "s>neck neck>a neck>b neck>c neck>d",
            (struct mbsp_architecture){2, 9, 0, 0}, MBSP_COST_ASYNC);
    ck_assert_double_eq(bound_by(PATHS, &instance), 10 + 16 / 2.0);
    release_instance(&instance);
}
END_TEST

START_TEST(a_chain_whose_inputs_overfill_memory_needs_a_round_for_each)
{
    struct mbsp_instance instance = job("a:0:3 b:0:3 c:0:3 x y z", "a>x b>y c>z x>y y>z",
                                        (struct mbsp_architecture){4, 5, 0, 10}, MBSP_COST_SYNC);
    ck_assert_double_eq(bound_by(ROUNDS, &instance), 3 + 4 * 10);
    release_instance(&instance);
}
END_TEST

START_TEST(the_unit_divides_all_times)
{
    static const struct {
        const char *nodes;
        double g, L, unit;
    } CASES[] = {
        {"a:7:2 b:12:4", 3, 18, 6},       {"a:0:0.1 b:0.3:0.7", 3, 1.2, 0.3},
        {"a:0:1e6 b:3e6:2e6", 1, 0, 1e6}, {"a b:0.333333333333:1", 1, 1, 0},
        {"a b:1e100:1", 1, 1, 0},
    };
    struct mbsp_architecture machine = {1, INFINITY, CASES[_i].g, CASES[_i].L};
    struct mbsp_instance instance = job(CASES[_i].nodes, "a>b", machine, MBSP_COST_SYNC);
    ck_assert_double_eq(mbsp_cost_unit(&instance), CASES[_i].unit);
    release_instance(&instance);
}
END_TEST

START_TEST(rounding_error_does_not_gain_a_unit)
{
    ck_assert_double_eq(mbsp_round_up(7.2, 2), 8);
    ck_assert_double_eq(mbsp_round_up(7.2, 0), 7.2);
    ck_assert_double_eq_tol(mbsp_round_up(0.1 + 0.2, 0.1), 0.3, 1e-12);
    ck_assert_double_eq(mbsp_round_up(1e15, 1), 1e15);
}
END_TEST

struct trial {
    struct mbsp_instance instance;
    enum argument argument;
    double undisturbed;
};

static bool try_to_bound(void *context, struct mbsp_error *error)
{
    const struct trial *trial = context;
    double bound;
    return FIND[trial->argument](&trial->instance, &bound, error) &&
           (bound <= trial->undisturbed || mbsp_fail(error, MBSP_EINTERNAL, "the bound rose"));
}

START_TEST(a_failed_allocation_is_reported_or_weakens_the_bound)
{
    struct trial trial = {.instance = random_instance(1, 12), .argument = _i};
    trial.instance.cost_model = MBSP_COST_SYNC;
    trial.undisturbed = bound_by(_i, &trial.instance);
    check_allocation_failures(try_to_bound, &trial);
    release_instance(&trial.instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, no_bound_exceeds_the_optimum);
    tcase_add_loop_test(tests, nothing_to_compute_is_bounded_by_zero, 0, ARGUMENTS);
    tcase_add_test(tests, the_quick_bound_adds_up_the_phases_and_rounds_each_up);
    tcase_add_test(tests, inputs_that_do_not_fit_at_once_take_more_supersteps);
    tcase_add_loop_test(tests, a_join_pays_for_replication_or_for_communication, 0, 4);
    tcase_add_test(tests, work_behind_a_bottleneck_is_shared_only_after_it);
    tcase_add_test(tests, a_chain_whose_inputs_overfill_memory_needs_a_round_for_each);
    tcase_add_loop_test(tests, the_unit_divides_all_times, 0, 5);
    tcase_add_test(tests, rounding_error_does_not_gain_a_unit);
    tcase_add_loop_test(tests, a_failed_allocation_is_reported_or_weakens_the_bound, 0, ARGUMENTS);
}
