/* The mailbox between a solver thread and its supervisor. One thread plays both here. */
#include "server/queue/mailbox.h"
#include "support/suite.h"

static struct mbsp_mailbox mailbox;
static struct mbsp_attempt_report report;

static void set_up(void)
{
    mbsp_mailbox_init(&mailbox);
    mbsp_mailbox_start_clock(&mailbox);
    report = (struct mbsp_attempt_report){0};
}

static void tear_down(void)
{
    mbsp_attempt_report_release(&report);
    mbsp_mailbox_release(&mailbox);
}

/* Posts an incumbent. Its schedule has `cost` supersteps, by which a test can recognise it. */
static void post_incumbent(int cost)
{
    struct mbsp_observer observer = mbsp_mailbox_observer(&mailbox);
    struct mbsp_progress progress = {.stage = "improve", .cost = cost, .lower_bound = 1};
    observer.on_incumbent(observer.context, &(struct mbsp_schedule){.superstep_count = cost},
                          &progress);
}

static unsigned raised_signals(void)
{
    return mbsp_mailbox_wait(&mailbox, 0, 0);
}

START_TEST(unstored_report_keeps_the_early_incumbents_and_the_latest)
{
    for (int cost = 100; cost > 50; cost--) {
        post_incumbent(cost);
        if (cost % 10 == 1)
            mbsp_mailbox_take(&mailbox, &report);
    }
    ck_assert_int_eq(report.incumbent_count, MBSP_EARLY_INCUMBENTS + 1);
    for (int i = 0; i < MBSP_EARLY_INCUMBENTS; i++)
        ck_assert_double_eq(report.incumbents[i].cost, 100 - i);
    ck_assert_double_eq(report.incumbents[MBSP_EARLY_INCUMBENTS].cost, 51);
    ck_assert(report.baseline.superstep_count == 100 && report.best.superstep_count == 51);
    ck_assert(report.stages.count == 1 && report.stages.at[0].improvements == 50);
}
END_TEST

START_TEST(resumed_job_counts_only_what_beats_its_earlier_attempts)
{
    struct mbsp_job_status status = {
        .elapsed = 1000, .cost = 20, .lower_bound = 5, .incumbents = 3};
    mbsp_mailbox_resume(&mailbox, &status);
    post_incumbent(100);
    post_incumbent(20);
    post_incumbent(19);
    mbsp_mailbox_take(&mailbox, &report);
    ck_assert(report.incumbent_count == 1 && report.incumbents[0].index == 4);
    ck_assert(!mbsp_attempt_report_has_baseline(&report) && report.best.superstep_count == 19);
    ck_assert(report.elapsed >= 999 && report.lower_bound == 5);
}
END_TEST

START_TEST(taking_clears_updates_and_stop_orders_but_not_a_shutdown)
{
    post_incumbent(100);
    mbsp_mailbox_signal(&mailbox, MBSP_SIGNAL_STOP_ORDER);
    mbsp_mailbox_signal(&mailbox, MBSP_SIGNAL_SHUTDOWN);
    ck_assert_uint_eq(raised_signals(),
                      MBSP_SIGNAL_UPDATE | MBSP_SIGNAL_STOP_ORDER | MBSP_SIGNAL_SHUTDOWN);
    mbsp_mailbox_take(&mailbox, &report);
    ck_assert(report.has_update && report.outcome == MBSP_ATTEMPT_RUNNING);
    ck_assert_uint_eq(raised_signals(), MBSP_SIGNAL_SHUTDOWN);
}
END_TEST

START_TEST(optimal_run_has_a_bound_equal_to_its_cost)
{
    post_incumbent(100);
    mbsp_mailbox_finish(&mailbox, &(struct mbsp_progress){.cost = 100,
                                                          .lower_bound = 100 - 1e-12,
                                                          .optimal = true,
                                                          .stop_reason = MBSP_STOP_OPTIMAL});
    mbsp_mailbox_take(&mailbox, &report);
    ck_assert(report.outcome == MBSP_ATTEMPT_FINISHED && report.lower_bound == 100);
}
END_TEST

START_TEST(error_fails_the_attempt_unless_the_store_was_unreachable)
{
    struct mbsp_error cause = {.code = _i ? MBSP_EUNAVAILABLE : MBSP_ENOMEM};
    mbsp_mailbox_abort(&mailbox, &cause);
    mbsp_mailbox_take(&mailbox, &report);
    ck_assert_uint_eq(raised_signals(), MBSP_SIGNAL_DONE);
    ck_assert_int_eq(report.outcome, _i ? MBSP_ATTEMPT_STOPPED : MBSP_ATTEMPT_FAILED);
    ck_assert_int_eq(report.failure.code, _i ? MBSP_OK : MBSP_ENOMEM);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, unstored_report_keeps_the_early_incumbents_and_the_latest);
    tcase_add_test(tests, resumed_job_counts_only_what_beats_its_earlier_attempts);
    tcase_add_test(tests, taking_clears_updates_and_stop_orders_but_not_a_shutdown);
    tcase_add_test(tests, optimal_run_has_a_bound_equal_to_its_cost);
    tcase_add_loop_test(tests, error_fails_the_attempt_unless_the_store_was_unreachable, 0, 2);
}
