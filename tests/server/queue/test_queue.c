/* The queue with its supervisors and solver threads, on a real store and a scripted solver. */
#include "server/queue/queue.h"
#include "server/queue/scripted_solver.h"
#include "server/store/internal/write.h"

#include <unistd.h>

/* Polls until the condition holds. If it never does, the suite's timeout fails the test. */
#define await(condition) \
    while (!(condition)) \
    usleep(2000)

static struct mbsp_queue *start_queue(struct mbsp_store *store, int workers, double yield_after)
{
    struct mbsp_error error;
    struct mbsp_queue_config config = {
        .store = store, .workers = workers, .lease = 1000, .yield_after = yield_after};
    struct mbsp_queue *queue = mbsp_queue_start(&config, &error);
    assert_done(queue);
    return queue;
}

static const struct mbsp_job_status *await_end(struct mbsp_store *store, struct job job)
{
    await(mbsp_job_state_is_final(status_of(store, job.id)->state));
    return status_of(store, job.id);
}

static void count_change(void *context, enum mbsp_change change, const char *id)
{
    (void)id;
    atomic_int *counts = context;
    counts[change]++;
}

START_TEST(job_is_solved_and_subscribers_hear_of_it)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_queue *queue = start_queue(store, 1, 1000);
    atomic_int heard[MBSP_CHANGE_DELETED + 1] = {0};
    struct mbsp_subscriber subscriber = {.notify = count_change, .context = heard};
    mbsp_store_subscribe(store, &subscriber);

    struct mbsp_submission submission = small_job("");
    submission.options.solver = MBSP_METHOD_BASELINE;
    submission.options.threads = 2;
    /* The receiver of PostgreSQL's notifications may not be connected yet; repeat until it is.
     */
    while (heard[MBSP_CHANGE_QUEUED] == 0) {
        struct job job = submit(store, submission);
        const struct mbsp_job_status *status = await_end(store, job);
        ck_assert(status->state == MBSP_JOB_SUCCEEDED && status->incumbents == 1);
        ck_assert_ptr_nonnull(strstr(mbsp_names_get(&status->warnings, 0), "lowered to 1"));
        ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BEST), status->baseline_cost);
    }
    await(heard[MBSP_CHANGE_STARTED] > 0 && heard[MBSP_CHANGE_ENDED] > 0);

    /* So quick a job may report its baseline and its end as one change. A job that keeps running
     * has to report progress by itself. */
    heard[MBSP_CHANGE_PROGRESS] = 0;
    the_script()->target = 500;
    submit(store, scripted_job(""));
    await(the_script()->reached == 500 && heard[MBSP_CHANGE_PROGRESS] > 0);
    mbsp_store_unsubscribe(store, &subscriber);
    ck_assert(mbsp_queue_stop(queue));
}
END_TEST

START_TEST(blocked_store_holds_up_no_solver_and_gets_the_last_incumbent)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_queue *queue = start_queue(store, 1, 1000);
    struct mbsp_error error;
    struct job job = submit(store, scripted_job(""));
    await(the_script()->started);

    /* While this transaction is open, the job's row is locked, and no report gets through. */
    struct mbsp_store_write write;
    mbsp_sql_query_plain(mbsp_store_write_begin(&write, store, &error),
                         "UPDATE jobs SET name = 'locked'");
    the_script()->target = 10;
    the_script()->finish = true;
    await(!the_script()->running);
    assert_done(mbsp_store_write_end(&write));

    const struct mbsp_job_status *status = await_end(store, job);
    ck_assert(status->baseline_cost == SCRIPT_BASELINE && status->cost == 10);
    ck_assert_int_gt(status->incumbents, MBSP_EARLY_INCUMBENTS);
    ck_assert_int_le(status->incumbents, MBSP_EARLY_INCUMBENTS + 2);
    ck_assert_int_eq(status->stages.at[1].improvements, SCRIPT_BASELINE - 10);
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BEST), 10);
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BASELINE), SCRIPT_BASELINE);
    ck_assert(mbsp_queue_stop(queue));
}
END_TEST

START_TEST(cancel_keeps_best_schedule)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_queue *queue = start_queue(store, 1, 1000);
    struct mbsp_error error;
    the_script()->target = 500;
    struct job job = submit(store, scripted_job(""));
    await(the_script()->reached == 500);
    assert_done(mbsp_store_cancel(store, job.id, &error));
    ck_assert_str_eq(await_end(store, job)->stop_reason, "cancelled");
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BEST), 500);
    ck_assert(mbsp_queue_stop(queue));
}
END_TEST

START_TEST(delete_frees_the_worker)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_queue *queue = start_queue(store, 1, 1000);
    struct mbsp_error error;
    struct job first = submit(store, scripted_job("")), second = submit(store, scripted_job(""));
    await(the_script()->started);
    ck_assert_int_eq(status_of(store, second.id)->state, MBSP_JOB_QUEUED);
    assert_done(mbsp_store_delete(store, first.id, &error));
    await(the_script()->started == 2);
    ck_assert_int_eq(the_script()->running, 1);
    ck_assert(mbsp_queue_stop(queue));
}
END_TEST

START_TEST(cancel_and_shutdown_do_not_wait_for_a_baseline)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_queue *queue = start_queue(store, 2, 1000);
    struct mbsp_error error;
    the_script()->stuck = true;
    struct job cancelled = submit(store, scripted_job("")), kept = submit(store, scripted_job(""));
    await(the_script()->started == 2);
    assert_done(mbsp_store_cancel(store, cancelled.id, &error));
    ck_assert_int_eq(await_end(store, cancelled)->state, MBSP_JOB_CANCELLED);
    ck_assert(mbsp_queue_stop(queue));
    ck_assert_int_eq(status_of(store, kept.id)->state, MBSP_JOB_QUEUED);
    the_script()->stuck = false;
    await(!the_script()->running);
}
END_TEST

START_TEST(job_goes_on_after_a_shutdown_with_the_time_left)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_queue *queue = start_queue(store, 1, 1000);
    the_script()->target = 500;
    struct job job = submit(store, scripted_job(""));
    await(the_script()->reached == 500);
    usleep(50000); /* so that the job has run for at least 0.05 s since its last incumbent */
    ck_assert(mbsp_queue_stop(queue));
    const struct mbsp_job_status *status = status_of(store, job.id);
    ck_assert(status->state == MBSP_JOB_QUEUED && status->cost == 500 && status->elapsed >= 0.05);
    double elapsed = status->elapsed;
    int incumbents = status->incumbents;

    the_script()->target = 499;
    the_script()->finish = true;
    store = reopen_store(_i);
    queue = start_queue(store, 1, 1000);
    status = await_end(store, job);
    ck_assert_double_ge(the_script()->elapsed_before, elapsed);
    ck_assert(the_script()->stalled_before >= 0.05 && the_script()->stalled_before <= elapsed);
    ck_assert(status->cost == 499 && status->incumbents == incumbents + 1);
    ck_assert(status->stages.at[0].improvements == 1 && status->stages.at[1].improvements == 501);
    ck_assert(status->stages.at[1].seconds >= 0.05 && status->warnings.count == 1);
    ck_assert(mbsp_queue_stop(queue));
}
END_TEST

START_TEST(long_job_yields_to_a_waiting_owner_and_goes_on)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_queue *queue = start_queue(store, 1, 0.05);
    the_script()->target = 500;
    struct job long_job = submit(store, scripted_job("ann"));
    await(the_script()->reached == 500);
    struct mbsp_submission quick = small_job("bob");
    quick.options.solver = MBSP_METHOD_BASELINE;
    ck_assert_int_eq(await_end(store, submit(store, quick))->state, MBSP_JOB_SUCCEEDED);

    the_script()->finish = true;
    ck_assert_double_eq(await_end(store, long_job)->cost, 500);
    ck_assert_int_eq(the_script()->started, 2);
    ck_assert(mbsp_queue_stop(queue));
}
END_TEST

START_TEST(front_end_expires_jobs_and_runs_none)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct mbsp_store_counts counts;
    run_job(store, small_job(""), 5);
    submit(store, small_job(""));
    struct mbsp_queue_config config = {
        .store = store, .lease = 1000, .yield_after = 0.1, .expire_after = 0.01};
    struct mbsp_queue *queue = mbsp_queue_start(&config, &error);
    assert_done(queue);
    await(mbsp_store_count(store, &counts, &error) && counts.jobs[MBSP_JOB_SUCCEEDED] == 0);
    ck_assert_int_eq(counts.workers, 0);

    /* A tick expires jobs before it claims any. By a second expiry, a whole tick has passed. */
    struct job cancelled = submit(store, small_job(""));
    assert_done(mbsp_store_cancel(store, cancelled.id, &error));
    await(mbsp_store_count(store, &counts, &error) && counts.jobs[MBSP_JOB_CANCELLED] == 0);
    ck_assert(mbsp_queue_stop(queue));
    ck_assert_int_eq(query_number(store, "SELECT count(*) FROM jobs WHERE attempt = 0"), 1);
}
END_TEST

START_TEST(isolated_job_frees_the_other_workers_with_its_first_incumbent)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct mbsp_store_counts counts;
    submit(store, scripted_job(""));
    for (int crashes = 1; crashes < MBSP_MAX_CRASHES; crashes++) {
        struct mbsp_attempt attempt = claim(store, 2, 2);
        store = crash(store, _i, &attempt);
    }
    submit(store, scripted_job(""));
    the_script()->stuck = true;
    struct mbsp_queue *queue = start_queue(store, 2, 1000);
    await(the_script()->started);
    assert_done(mbsp_store_count(store, &counts, &error));
    ck_assert(counts.jobs[MBSP_JOB_RUNNING] == 1 && counts.busy_workers == 2);

    the_script()->stuck = false;
    await(the_script()->running == 2);
    ck_assert(mbsp_queue_stop(queue));
}
END_TEST

void add_tests(TCase *tests)
{
    add_store_fixtures(tests);
    add_engine_test(tests, job_is_solved_and_subscribers_hear_of_it);
    add_engine_test(tests, blocked_store_holds_up_no_solver_and_gets_the_last_incumbent);
    add_engine_test(tests, cancel_keeps_best_schedule);
    add_engine_test(tests, delete_frees_the_worker);
    add_engine_test(tests, cancel_and_shutdown_do_not_wait_for_a_baseline);
    add_engine_test(tests, job_goes_on_after_a_shutdown_with_the_time_left);
    add_engine_test(tests, long_job_yields_to_a_waiting_owner_and_goes_on);
    add_engine_test(tests, front_end_expires_jobs_and_runs_none);
    add_engine_test(tests, isolated_job_frees_the_other_workers_with_its_first_incumbent);
}
