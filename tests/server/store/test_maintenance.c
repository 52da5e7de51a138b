/* The store's maintenance: the jobs of crashed processes, and the expiry of old jobs. */
#include "server/store/fixture.h"

#include <string.h>

START_TEST(live_attempt_is_no_orphan)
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
    struct mbsp_attempt isolated = claim(store, 2, 2);
    ck_assert(isolated.workers == 2 && isolated.threads == 1);
    store = crash(store, _i, &isolated);
    ck_assert_str_eq(status_of(store, guilty.id)->error_code, "crashed");

    isolated = claim(store, 2, 2);
    report(store, &isolated, 9, MBSP_ATTEMPT_FINISHED);
    ck_assert_int_eq(status_of(store, innocent.id)->state, MBSP_JOB_SUCCEEDED);
}
END_TEST

START_TEST(incumbents_clear_the_crash_count_and_shutdowns_do_not_raise_it)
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

START_TEST(only_old_finished_jobs_expire_and_leave_nothing)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    int count;
    run_job(store, small_job(""), 5);
    struct job queued = submit(store, small_job(""));
    ck_assert(mbsp_store_expire(store, 1000, &count, &error) && count == 0);
    ck_assert(mbsp_store_expire(store, 0, &count, &error) && count == 1);
    assert_done(mbsp_store_delete(store, queued.id, &error));
    ck_assert_int_eq(query_number(store, "SELECT count(*) FROM parts"), 0);
    ck_assert_int_eq(query_number(store, "SELECT count(*) FROM incumbents"), 0);
}
END_TEST

START_TEST(space_of_expired_jobs_is_reused)
{
    struct mbsp_store *store = open_store(SQLITE);
    struct mbsp_error error;
    struct mbsp_submission submission = small_job("");
    char name[50000] = {0};
    submission.name = memset(name, 'x', sizeof name - 1);
    int64_t pages[5];
    for (int round = 0, count; round < 5; round++) {
        run_job(store, submission, 5);
        assert_done(mbsp_store_expire(store, 0, &count, &error));
        pages[round] = query_number(store, "PRAGMA page_count");
    }
    ck_assert_int_eq(pages[4], pages[0]);
}
END_TEST

void add_tests(TCase *tests)
{
    add_store_fixtures(tests);
    add_engine_test(tests, live_attempt_is_no_orphan);
    add_engine_test(tests, cancel_outlasts_a_crash);
    add_engine_test(tests, third_crash_fails_the_job_and_spares_its_neighbour);
    add_engine_test(tests, incumbents_clear_the_crash_count_and_shutdowns_do_not_raise_it);
    add_engine_test(tests, only_old_finished_jobs_expire_and_leave_nothing);
    tcase_add_test(tests, space_of_expired_jobs_is_reused);
}
