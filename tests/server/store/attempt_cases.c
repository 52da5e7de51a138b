/* Claims, reports, fencing and crashes. */
#include "server/store/cases.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

/* The attempt's process dies, its lease runs out, and another process rescues what it ran. */
static struct mbsp_store *crash(struct mbsp_store *store, enum engine engine,
                                struct mbsp_attempt *attempt)
{
    struct mbsp_error error;
    attempt->lease = -1;
    report(store, attempt, 0, MBSP_ATTEMPT_RUNNING);
    store = reopen_store(engine);
    assert_done(mbsp_store_requeue_orphans(store, &error));
    return store;
}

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

START_TEST(live_attempt_is_not_rescued)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct job job = submit(store, small_job(""));
    claim(store, 1, 1);
    assert_done(mbsp_store_requeue_orphans(store, &error));
    ck_assert_int_eq(status_of(store, job.id)->state, MBSP_JOB_RUNNING);
}
END_TEST

START_TEST(cancel_outlasts_a_crash)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct job job = submit(store, small_job(""));
    struct mbsp_attempt attempt = claim(store, 1, 1);
    assert_done(mbsp_store_cancel(store, job.id, &error));
    ck_assert_int_eq(report(store, &attempt, 9, MBSP_ATTEMPT_RUNNING), MBSP_STOP_ORDER_CANCEL);
    const struct mbsp_job_status *status = status_of(crash(store, _i, &attempt), job.id);
    ck_assert(status->state == MBSP_JOB_CANCELLED && status->cost == 9 && !status->error);
}
END_TEST

START_TEST(third_crash_fails_the_job_and_spares_its_neighbour)
{
    struct mbsp_store *store = open_store(_i);
    struct job guilty = submit(store, small_job("")), innocent = submit(store, small_job(""));
    for (int round = 0; round < 2; round++) {
        struct mbsp_attempt first = claim(store, 2, 2), second = claim(store, 2, 1);
        second.lease = -1;
        ck_assert_int_eq(report(store, &second, 0, MBSP_ATTEMPT_RUNNING), MBSP_STOP_ORDER_NONE);
        store = crash(store, _i, &first);
    }
    ck_assert(!*claim(store, 2, 1).id);
    struct mbsp_attempt alone = claim(store, 2, 2);
    ck_assert(alone.workers == 2 && alone.threads == 1);
    store = crash(store, _i, &alone);
    ck_assert_str_eq(status_of(store, guilty.id)->error_code, "crashed");

    alone = claim(store, 2, 2);
    report(store, &alone, 9, MBSP_ATTEMPT_FINISHED);
    ck_assert_int_eq(status_of(store, innocent.id)->state, MBSP_JOB_SUCCEEDED);
}
END_TEST

START_TEST(progress_and_clean_releases_are_no_strikes)
{
    struct mbsp_store *store = open_store(_i);
    struct job job = submit(store, small_job(""));
    for (int cost = 9; cost > 5; cost--) {
        struct mbsp_attempt attempt = claim(store, 2, 1);
        report(store, &attempt, 0, MBSP_ATTEMPT_STOPPED);
        attempt = claim(store, 2, 1);
        report(store, &attempt, cost, MBSP_ATTEMPT_RUNNING);
        store = crash(store, _i, &attempt);
    }
    const struct mbsp_job_status *status = status_of(store, job.id);
    ck_assert(status->state == MBSP_JOB_QUEUED && status->cost == 6 && status->elapsed == 12);
}
END_TEST

struct claimer {
    pthread_t thread;
    struct mbsp_store *store;
    int first_attempts;
};

static void *claim_all(void *context)
{
    struct claimer *claimer = context;
    struct mbsp_claim_request offer = {1, 1, 1000, 1000};
    struct mbsp_attempt attempt;
    struct mbsp_error error;
    while (mbsp_store_claim(claimer->store, &offer, &attempt, &error) && *attempt.id)
        claimer->first_attempts += attempt.number == 1;
    return NULL;
}

START_TEST(racing_claims_take_each_job_once)
{
    struct mbsp_store *store = open_store(_i);
    for (int i = 0; i < 30; i++)
        submit(store, small_job(i % 2 ? "ann" : "bob"));
    struct claimer claimers[4];
    int total = 0;
    for (int i = 0; i < 4; i++) {
        claimers[i] = (struct claimer){.store = store};
        ck_assert_int_eq(pthread_create(&claimers[i].thread, NULL, claim_all, &claimers[i]), 0);
    }
    for (int i = 0; i < 4; i++) {
        pthread_join(claimers[i].thread, NULL);
        total += claimers[i].first_attempts;
    }
    ck_assert_int_eq(total, 30);
}
END_TEST

void add_attempt_cases(TCase *tests)
{
    add_engine_test(tests, reports_become_status_incumbents_and_schedules);
    add_engine_test(tests, repeated_or_worse_incumbents_are_dropped);
    add_engine_test(tests, failure_keeps_its_cause_and_the_best_schedule);
    add_engine_test(tests, earlier_attempt_cannot_write);
    add_engine_test(tests, live_attempt_is_not_rescued);
    add_engine_test(tests, cancel_outlasts_a_crash);
    add_engine_test(tests, third_crash_fails_the_job_and_spares_its_neighbour);
    add_engine_test(tests, progress_and_clean_releases_are_no_strikes);
    add_engine_test(tests, racing_claims_take_each_job_once);
}
