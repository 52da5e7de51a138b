/* An attempt's reports: what they store, and that only the job's latest attempt may send them. */
#include "server/store/fixture.h"

#include <stdlib.h>

START_TEST(reports_become_status_incumbents_and_schedules)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct job job = submit(store, small_job(""));
    struct mbsp_attempt attempt = claim(store, 1, 1);
    ck_assert_int_eq(report(store, &attempt, 9, MBSP_ATTEMPT_RUNNING), MBSP_STOP_ORDER_NONE);
    const struct mbsp_job_status *status = status_of(store, job.id);
    ck_assert(status->state == MBSP_JOB_RUNNING && status->progress == 0.1);
    ck_assert_str_eq(status->stage, "search");
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BEST), 9);

    report(store, &attempt, 7, MBSP_ATTEMPT_RUNNING);
    ck_assert_int_eq(report(store, &attempt, 2, MBSP_ATTEMPT_FINISHED),
                     MBSP_STOP_ORDER_ATTEMPT_OVER);
    status = status_of(store, job.id);
    ck_assert(status->state == MBSP_JOB_SUCCEEDED && status->progress == 1 && !*status->stage);
    ck_assert(status->baseline_cost == 9 && status->cost == 2 && status->optimal);
    ck_assert(status->created_at <= status->started_at &&
              status->started_at <= status->finished_at);
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BEST), 2);
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BASELINE), 9);

    struct mbsp_incumbents later;
    assert_done(mbsp_store_incumbents(store, job.id, 1, &later, &error));
    ck_assert(later.count == 2 && later.at[0].index == 2 && later.at[0].cost == 7);
    ck_assert_str_eq(later.at[0].found_by, "search");
    free(later.at);
}
END_TEST

START_TEST(repeated_or_worse_incumbents_are_dropped)
{
    struct mbsp_store *store = open_store(_i);
    struct job job = submit(store, small_job(""));
    struct mbsp_attempt attempt = claim(store, 1, 1);
    const int costs[] = {9, 5, 5, 8};
    for (int i = 0; i < 4; i++)
        report(store, &attempt, costs[i], MBSP_ATTEMPT_RUNNING);
    ck_assert_int_eq(status_of(store, job.id)->incumbents, 2);
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BEST), 5);
}
END_TEST

START_TEST(failure_keeps_its_cause_and_the_best_schedule)
{
    struct mbsp_store *store = open_store(_i);
    struct job job = submit(store, small_job(""));
    struct mbsp_attempt attempt = claim(store, 1, 1);
    report(store, &attempt, 9, MBSP_ATTEMPT_FAILED);
    const struct mbsp_job_status *status = status_of(store, job.id);
    ck_assert(status->state == MBSP_JOB_FAILED && !*status->stop_reason);
    ck_assert_str_eq(status->error_code, "internal");
    ck_assert_str_eq(status->error, "the solver broke");
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BEST), 9);
}
END_TEST

START_TEST(earlier_attempt_cannot_write)
{
    struct mbsp_store *store = open_store(_i);
    struct job job = submit(store, small_job(""));
    struct mbsp_attempt stale = claim(store, 1, 1);
    report(store, &stale, 9, MBSP_ATTEMPT_RUNNING);
    store = crash(store, _i, &stale);
    ck_assert_int_eq(report(store, &stale, 3, MBSP_ATTEMPT_RUNNING), MBSP_STOP_ORDER_ATTEMPT_OVER);

    struct mbsp_attempt fresh = claim(store, 1, 1);
    ck_assert_int_eq(report(store, &stale, 3, MBSP_ATTEMPT_FINISHED), MBSP_STOP_ORDER_ATTEMPT_OVER);
    ck_assert_int_eq(status_of(store, job.id)->state, MBSP_JOB_RUNNING);
    report(store, &fresh, 6, MBSP_ATTEMPT_FINISHED);
    ck_assert_int_eq(report(store, &fresh, 3, MBSP_ATTEMPT_FAILED), MBSP_STOP_ORDER_ATTEMPT_OVER);
    ck_assert_int_eq(status_of(store, job.id)->state, MBSP_JOB_SUCCEEDED);
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BEST), 6);
}
END_TEST

void add_tests(TCase *tests)
{
    add_store_fixtures(tests);
    add_engine_test(tests, reports_become_status_incumbents_and_schedules);
    add_engine_test(tests, repeated_or_worse_incumbents_are_dropped);
    add_engine_test(tests, failure_keeps_its_cause_and_the_best_schedule);
    add_engine_test(tests, earlier_attempt_cannot_write);
}
