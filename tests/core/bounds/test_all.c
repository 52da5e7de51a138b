/* What holds for the quick, load, paths and rounds bounds alike. */
#include "find_bound.h"
#include "support/allocation.h"
#include "support/exhaustive.h"
#include "support/jobs.h"
#include "support/suite.h"
#include "support/types.h"

START_TEST(no_bound_exceeds_the_optimum)
{
    bool has_types = _i;
    for (int seed = 0; seed < 400; seed++) {
        struct mbsp_instance instance =
            has_types ? tiny_typed_instance(seed, 6) : random_instance(seed, seed < 150 ? 7 : 6);
        double optimum = optimal_cost(&instance);
        enum bound_kind last = instance.cost_model == MBSP_COST_SYNC ? ROUNDS : PATHS;
        for (enum bound_kind kind = QUICK; kind <= last; kind++) {
            double bound = bound_by(kind, &instance);
            ck_assert_msg(bound <= optimum + 1e-9, "seed %d: %g > %g", seed, bound, optimum);
        }
        release_instance(&instance);
    }
}
END_TEST

START_TEST(nothing_to_compute_is_bounded_by_zero)
{
    struct mbsp_instance instance =
        instance_from_text("a b", "", (struct mbsp_architecture)MACHINE(2, 0, 1, 10), 0);
    ck_assert_double_eq(bound_by(_i, &instance), 0);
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
    struct mbsp_instance instance = instance_from_text(
        "s:0:0 a:10:1 b:10:1 j:1:0", "s>a s>b a>j b>j",
        (struct mbsp_architecture)MACHINE(2, 9, CASES[_i].g, CASES[_i].L), CASES[_i].model);
    ck_assert_double_lt(bound_by(QUICK, &instance), CASES[_i].cost);
    ck_assert_double_eq(bound_by(PATHS, &instance), CASES[_i].cost);
    if (instance.cost_model == MBSP_COST_SYNC)
        ck_assert_double_eq(bound_by(ROUNDS, &instance), CASES[_i].cost);
    release_instance(&instance);
}
END_TEST

struct attempt {
    struct mbsp_instance instance;
    enum bound_kind kind;
    double undisturbed; /* the bound when no allocation fails */
};

static bool try_to_bound(void *context, struct mbsp_error *error)
{
    const struct attempt *attempt = context;
    double bound;
    return find_bound(attempt->kind, &attempt->instance, &bound, error) &&
           (bound <= attempt->undisturbed || mbsp_fail(error, MBSP_EINTERNAL, "the bound rose"));
}

START_TEST(a_failed_allocation_is_reported_or_weakens_the_bound)
{
    struct attempt attempt = {.instance = random_instance(1, 12), .kind = _i};
    attempt.instance.cost_model = MBSP_COST_SYNC;
    attempt.undisturbed = bound_by(_i, &attempt.instance);
    check_allocation_failures(try_to_bound, &attempt);
    release_instance(&attempt.instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_bound_exceeds_the_optimum, 0, 2);
    tcase_add_loop_test(tests, nothing_to_compute_is_bounded_by_zero, 0, BOUND_KINDS);
    tcase_add_loop_test(tests, a_join_pays_for_replication_or_for_communication, 0, 4);
    tcase_add_loop_test(tests, a_failed_allocation_is_reported_or_weakens_the_bound, 0,
                        BOUND_KINDS);
}
