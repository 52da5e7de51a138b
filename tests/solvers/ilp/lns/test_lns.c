/* The large neighbourhood search, attempt by attempt. */
#include "solvers/baseline/baseline.h"
#include "solvers/ilp/lns/lns.h"
#include "support/allocation.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <signal.h>

static struct mbsp_lns lns;
static struct mbsp_schedule schedule;
static struct mbsp_error error;

static void tear_down(void)
{
    mbsp_lns_release(&lns);
    mbsp_schedule_release(&schedule);
    job_run_end();
}

static void begin(struct mbsp_instance instance)
{
    tear_down();
    job_run_begin(instance);
    mbsp_lns_init(&lns, &job.run, (struct mbsp_solver_params){.alone = true});
}

static void adopt_baseline(void)
{
    ck_assert(mbsp_baseline_build(&job.run, (struct mbsp_solver_params){0}, &schedule, &error));
    ck_assert(mbsp_run_offer_baseline(&job.run, &schedule, &error));
    ck_assert(mbsp_lns_adopt(&lns, &schedule, &error));
}

START_TEST(lns_has_sound_starts_and_solutions)
{
    int improved = 0;
    for (uint64_t seed = 0; seed < 10; seed++) {
        begin(random_instance(seed, 12));
        lns.kinds &= ~(1U << MBSP_LNS_WHOLE);
        adopt_baseline();
        for (int attempt = 0; attempt < 6; attempt++)
            ck_assert_msg(mbsp_lns_attempt(&lns, NO_HURRY, &error), "%s", error.text);
        ck_assert_int_eq(lns.bad_starts + lns.bad_solutions, 0);
        ck_assert_double_eq_tol(valid_cost(&job.instance, &lns.current.schedule), lns.current.cost,
                                1e-9);
        improved += mbsp_run_progress(&job.run).cost < mbsp_run_progress(&job.run).baseline_cost;
    }
    ck_assert_int_gt(improved, 1);
}
END_TEST

START_TEST(lns_goes_on_after_its_child_is_killed)
{
    begin(fork_instance(1));
    adopt_baseline();
    lns.kinds = 1U << MBSP_LNS_TRANSFERS;
    ck_assert(mbsp_lns_attempt(&lns, NO_HURRY, &error));
    ck_assert_int_gt(lns.cbc.child, 0);
    kill(lns.cbc.child, SIGKILL);
    lns.kinds = MBSP_LNS_ALL_KINDS;
    while (!lns.whole_solved)
        ck_assert(mbsp_lns_attempt(&lns, NO_HURRY, &error));
    ck_assert_double_eq(mbsp_run_progress(&job.run).cost, 43);
}
END_TEST

/* Without recomputation, the join of the last two supersteps raises the cost from 55 to 64, and no
 * schedule of two supersteps costs less. */
START_TEST(tentative_join_that_does_not_pay_is_undone)
{
    begin(fork_instance(1));
    job.instance.architecture.memory = INFINITY;
    job.instance.recompute = false;
    schedule = schedule_from_text(job.instance.dag, "la ; cb sb | lb ; cx sx | cy sy");
    ck_assert(mbsp_run_offer_baseline(&job.run, &schedule, &error));
    ck_assert(mbsp_lns_adopt(&lns, &schedule, &error));
    lns.kinds = 1U << MBSP_LNS_JOIN;
    while (lns.tentative_join.attempts_left == 0)
        ck_assert(mbsp_lns_attempt(&lns, NO_HURRY, &error));
    ck_assert_double_eq(lns.current.cost, 64);
    while (lns.tentative_join.attempts_left > 0)
        ck_assert(mbsp_lns_attempt(&lns, NO_HURRY, &error));
    ck_assert_double_eq(valid_cost(&job.instance, &lns.current.schedule), 55);
}
END_TEST

static bool improve_once(void *context, struct mbsp_error *failure)
{
    (void)context;
    lns.random = (struct mbsp_random){1};
    mbsp_portfolio_init(&lns.portfolio);
    return mbsp_lns_adopt(&lns, &schedule, failure) && mbsp_lns_attempt(&lns, NO_HURRY, failure);
}

START_TEST(lns_survives_failed_allocations)
{
    begin(fork_instance(1));
    job.instance.cost_model = _i;
    adopt_baseline();
    check_allocation_failures(improve_once, NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, lns_has_sound_starts_and_solutions);
    tcase_add_test(tests, lns_goes_on_after_its_child_is_killed);
    tcase_add_test(tests, tentative_join_that_does_not_pay_is_undone);
    tcase_add_loop_test(tests, lns_survives_failed_allocations, 0, 2);
}
