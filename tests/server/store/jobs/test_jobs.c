/* Jobs as their users see them: submitting, reading, listing, cancelling and deleting. */
#include "server/store/fixture.h"
#include "support/allocation.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

/* Quotes, placeholders and wildcards must all be stored as plain text. */
static const char ODD_NAME[] = "'; DROP TABLE jobs; -- {now} $1 % 名前";

START_TEST(job_is_there_after_reopening)
{
    struct mbsp_error error;
    struct mbsp_names warnings = {0};
    mbsp_names_intern(&warnings, "two\nlines");
    struct mbsp_submission submission = small_job("ann");
    submission.name = ODD_NAME;
    submission.warnings = &warnings;
    submission.options.seed = 9007199254740992;
    submission.queue_options.priority = -3;
    struct job job = submit(open_store(_i), submission);

    struct mbsp_store *store = reopen_store(_i);
    const struct mbsp_job_status *status = status_of(store, job.id);
    ck_assert_str_eq(status->name, ODD_NAME);
    ck_assert_str_eq(status->owner, "ann");
    ck_assert_str_eq(mbsp_names_get(&status->warnings, 0), "two\nlines");
    ck_assert(status->state == MBSP_JOB_QUEUED && status->queue_position == 1);
    ck_assert(status->nodes == 2 && status->edges == 1 && status->min_memory == 2);
    ck_assert(isnan(status->cost) && isnan(status->started_at) && !status->optimal);
    ck_assert_double_eq_tol(status->created_at, (double)time(NULL), 200);

    struct mbsp_job_input input;
    assert_done(mbsp_store_input(store, job.id, &input, &error));
    ck_assert(input.options.seed == 9007199254740992 && input.queue_options.priority == -3);
    ck_assert(isinf(input.instance.architecture.memory) && input.instance.recompute);
    ck_assert_double_eq(valid_cost(&input.instance, small_schedule(4)), 4);
    mbsp_job_input_release(&input);
    mbsp_names_release(&warnings);
}
END_TEST

START_TEST(unknown_ids_are_not_found)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct mbsp_job_status status;
    struct mbsp_job_input input;
    struct mbsp_incumbents incumbents;
    const char *const ids[] = {"0123456789abcdef0123", "", "\xFF", ODD_NAME};
    for (size_t i = 0; i < sizeof ids / sizeof *ids; i++) {
        assert_refused(mbsp_store_status(store, ids[i], &status, &error), MBSP_ENOTFOUND);
        assert_refused(mbsp_store_input(store, ids[i], &input, &error), MBSP_ENOTFOUND);
        assert_refused(mbsp_store_incumbents(store, ids[i], 0, &incumbents, &error),
                       MBSP_ENOTFOUND);
        assert_refused(mbsp_store_cancel(store, ids[i], &error), MBSP_ENOTFOUND);
        assert_refused(mbsp_store_delete(store, ids[i], &error), MBSP_ENOTFOUND);
    }
}
END_TEST

/* Lists the jobs in pages of two. `expected` is the first letter of each job's name, in order. */
static void assert_listed(struct mbsp_store *store, struct mbsp_job_filter filter,
                          const char *expected)
{
    char letters[16] = "";
    size_t count = 0;
    filter.limit = 2;
    do {
        struct mbsp_error error;
        struct mbsp_job_page page;
        assert_done(mbsp_store_list(store, &filter, &page, &error));
        ck_assert(page.count > 0 || filter.cursor == 0);
        for (int i = 0; i < page.count; i++)
            letters[count++] = page.jobs[i].name[0];
        filter.cursor = page.next;
        mbsp_job_page_release(&page);
    } while (filter.cursor);
    ck_assert_str_eq(letters, expected);
}

START_TEST(list_filters_and_pages_newest_first)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    const char *const names[] = {"a", "b 100%", "c Build", "d", "e rebuild", "f"};
    struct job job;
    for (int i = 0; i < 6; i++) {
        struct mbsp_submission submission = small_job(i % 2 ? "bob" : "ann");
        submission.name = names[i];
        job = submit(store, submission);
        if (i < 3)
            assert_done(mbsp_store_cancel(store, job.id, &error));
    }
    enum mbsp_job_state cancelled = MBSP_JOB_CANCELLED;
    assert_listed(store, (struct mbsp_job_filter){0}, "fedcba");
    assert_listed(store, (struct mbsp_job_filter){.owner = "bob"}, "fdb");
    assert_listed(store, (struct mbsp_job_filter){.owner = "eve"}, "");
    assert_listed(store, (struct mbsp_job_filter){.state = &cancelled}, "cba");
    assert_listed(store, (struct mbsp_job_filter){.state = &cancelled, .owner = "ann"}, "ca");
    assert_listed(store, (struct mbsp_job_filter){.search = "BUILD"}, "ec");
    assert_listed(store, (struct mbsp_job_filter){.search = "%"}, "b");
    assert_listed(store, (struct mbsp_job_filter){.search = job.id + 4}, "f");
}
END_TEST

START_TEST(queue_limit_is_per_owner)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct mbsp_job_status status;
    struct mbsp_submission submission = small_job("ann");
    submission.max_queued = 2;
    submit(store, submission);
    submit(store, submission);
    assert_refused(mbsp_store_submit(store, &submission, &status, &error), MBSP_EQUEUEFULL);
    claim(store, 1, 1);
    submit(store, submission);
    submission.owner = "bob";
    submit(store, submission);
}
END_TEST

START_TEST(cancelled_queued_job_never_runs)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct job job = submit(store, small_job(""));
    assert_done(mbsp_store_cancel(store, job.id, &error));
    assert_done(mbsp_store_cancel(store, job.id, &error));
    const struct mbsp_job_status *status = status_of(store, job.id);
    ck_assert(status->state == MBSP_JOB_CANCELLED && isnan(status->started_at));
    ck_assert_double_ge(status->finished_at, status->created_at);
    ck_assert(!*claim(store, 1, 1).id);

    struct mbsp_schedule schedule;
    bool final;
    assert_refused(
        mbsp_store_schedule(store, job.id, MBSP_SCHEDULE_BEST, &schedule, &final, &error),
        MBSP_ECONFLICT);
}
END_TEST

START_TEST(cancel_leaves_a_finished_job_alone)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct job job = run_job(store, small_job(""), 5);
    assert_done(mbsp_store_cancel(store, job.id, &error));
    ck_assert_int_eq(status_of(store, job.id)->state, MBSP_JOB_SUCCEEDED);
}
END_TEST

struct round_trip {
    struct mbsp_store *store;
    struct mbsp_submission submission;
};

static bool submit_and_read(void *context, struct mbsp_error *error)
{
    struct round_trip *trip = context;
    const char *earlier = trip->submission.warm_start;
    struct mbsp_job_status status;
    struct mbsp_job_input input = {0};
    struct mbsp_job_page page = {0};
    struct mbsp_incumbents incumbents = {0};
    bool ok = mbsp_store_submit(trip->store, &trip->submission, &status, error) &&
              mbsp_store_input(trip->store, status.id, &input, error) &&
              mbsp_store_list(trip->store, &(struct mbsp_job_filter){.limit = 1}, &page, error) &&
              mbsp_store_incumbents(trip->store, earlier, 0, &incumbents, error);
    mbsp_job_status_release(&status);
    mbsp_job_input_release(&input);
    mbsp_job_page_release(&page);
    free(incumbents.at);
    return ok;
}

START_TEST(failed_allocations_are_errors)
{
    struct mbsp_error error;
    struct mbsp_store_config config = store_config(_i);
    config.serving = false; /* so that no other thread allocates */
    struct round_trip trip = {mbsp_store_open(&config, &error), small_job("")};
    assert_done(trip.store);
    struct job earlier = run_job(trip.store, trip.submission, 5);
    trip.submission.warm_start = earlier.id;
    check_allocation_failures(submit_and_read, &trip);
    mbsp_store_close(trip.store);
}
END_TEST

void add_tests(TCase *tests)
{
    add_store_fixtures(tests);
    add_engine_test(tests, job_is_there_after_reopening);
    add_engine_test(tests, unknown_ids_are_not_found);
    add_engine_test(tests, list_filters_and_pages_newest_first);
    add_engine_test(tests, queue_limit_is_per_owner);
    add_engine_test(tests, cancelled_queued_job_never_runs);
    add_engine_test(tests, cancel_leaves_a_finished_job_alone);
    add_engine_test(tests, failed_allocations_are_errors);
}
