/* The optima of the MIP relaxations themselves. In the bound solver the other bounds often decide a
 * tiny job first, and a wrong program for several rounds would go unnoticed there. */
#include "solvers/baseline/assignment.h"
#include "solvers/bound/relaxation.h"
#include "solvers/mip/cbc.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>

/* In seconds. CBC finishes long before. */
static const double TIME_LIMIT = 150;

/* More than the busy time of any schedule in these tests. */
static const double MAX_BUSY_TIME = 1000;

static const double TOLERANCE = 1e-4;

/* Returns INFINITY if the program has no solution. */
static double relaxed_optimum(const struct mbsp_instance *instance, int rounds)
{
    struct mbsp_request request = {.instance = instance, .options = mbsp_options_default()};
    request.options.time_limit = TIME_LIMIT;
    struct mbsp_run run;
    ck_assert(mbsp_run_init(&run, &request, &(struct mbsp_error){0}));
    struct mbsp_cbc cbc = {.run = &run};
    struct mbsp_cbc_limits limits = {.deadline = TIME_LIMIT, .effort = MBSP_CBC_QUICK};
    struct mbsp_mip mip = {0};
    struct mbsp_cbc_result answer = {0};
    struct mbsp_error error;
    ck_assert(mbsp_relaxation_build(&mip, instance, rounds, MAX_BUSY_TIME, &error));
    ck_assert(mbsp_cbc_solve(&cbc, &mip, limits, &answer, &error));
    ck_assert_int_eq(answer.status, MBSP_CBC_COMPLETE);
    double optimum = answer.values ? answer.objective : INFINITY;
    free(answer.values);
    mbsp_mip_release(&mip);
    mbsp_cbc_release(&cbc);
    mbsp_run_release(&run);
    return optimum;
}

START_TEST(a_value_crosses_processors_from_one_round_to_the_next)
{
    struct mbsp_instance instance = {
        .dag = dag_from_text("s:0:0 a:10:1 b:10:1 c:1:0", "s>a s>b a>c b>c", MBSP_SOURCES_LOAD),
        .architecture = MACHINE(2, INFINITY, 1, 3)};
    ck_assert_double_eq_tol(relaxed_optimum(&instance, 1), 10 + 10 + 1, TOLERANCE);
    ck_assert_double_eq_tol(relaxed_optimum(&instance, 2), 10 + 1 + 1 + 1, TOLERANCE);
    ck_assert_double_eq_tol(relaxed_optimum(&instance, MBSP_POOLED_ROUNDS), 10 + 1 + 1 + 1,
                            TOLERANCE);
    release_instance(&instance);
}
END_TEST

START_TEST(the_loads_of_one_round_must_fit_into_memory)
{
    struct mbsp_instance instance = {
        .dag = dag_from_text("a:0:2 b:0:2 c:0:2 x y z", "a>x b>y c>z", MBSP_SOURCES_LOAD),
        .architecture = MACHINE(1, 3, 1, 10)};
    ck_assert(isinf(relaxed_optimum(&instance, 2)));
    ck_assert_double_eq_tol(relaxed_optimum(&instance, 3), 6 + 3 + 3, TOLERANCE);
    release_instance(&instance);
}
END_TEST

START_TEST(no_schedule_has_less_busy_time_than_the_program_for_its_rounds)
{
    int with_several_rounds = 0;
    for (int seed = 0; seed < 30; seed++) {
        struct mbsp_instance instance = random_instance(seed, 7);
        instance.cost_model = MBSP_COST_SYNC;
        instance.architecture.L = 0; /* so that the cost is the busy time */
        struct mbsp_assignment assignment;
        struct mbsp_schedule schedule = {0};
        struct mbsp_error error;
        ck_assert(mbsp_assign_bspg(&instance, &assignment, &error));
        ck_assert(mbsp_assignment_to_schedule(&instance, &assignment, MBSP_EVICTION_CLAIRVOYANT,
                                              &schedule, &error));
        int rounds = schedule.superstep_count - (instance.dag->sources == MBSP_SOURCES_LOAD);
        if (rounds > 0)
            ck_assert_double_le(relaxed_optimum(&instance, rounds),
                                valid_cost(&instance, &schedule) + TOLERANCE);
        with_several_rounds += rounds > 1;
        mbsp_schedule_release(&schedule);
        mbsp_assignment_release(&assignment);
        release_instance(&instance);
    }
    ck_assert_int_ge(with_several_rounds, 10);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_value_crosses_processors_from_one_round_to_the_next);
    tcase_add_test(tests, the_loads_of_one_round_must_fit_into_memory);
    tcase_add_test(tests, no_schedule_has_less_busy_time_than_the_program_for_its_rounds);
}
