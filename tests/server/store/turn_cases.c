/* Fair turns, priorities, threads and yielding. */
#include "server/store/cases.h"

static struct job submit_ranked(struct mbsp_store *store, const char *owner, int priority,
                                int threads)
{
    struct mbsp_submission submission = small_job(owner);
    submission.queue_options.priority = priority;
    submission.options.threads = threads;
    return submit(store, submission);
}

static struct mbsp_attempt assert_claims(struct mbsp_store *store, int workers, int free_workers,
                                         struct job expected)
{
    struct mbsp_attempt attempt = claim(store, workers, free_workers);
    ck_assert_str_eq(attempt.id, expected.id);
    return attempt;
}

START_TEST(owners_take_turns_in_the_order_of_their_positions)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct job order[6];
    order[2] = submit_ranked(store, "ann", 0, 1);
    order[5] = submit_ranked(store, "ann", -1, 1);
    order[4] = submit_ranked(store, "ann", 0, 1);
    order[0] = submit_ranked(store, "ann", 1, 1);
    order[1] = submit_ranked(store, "bob", 100, 1);
    order[3] = submit_ranked(store, "bob", 100, 1);

    struct mbsp_job_page page;
    assert_done(mbsp_store_list(store, &(struct mbsp_job_filter){.limit = 6}, &page, &error));
    for (int i = 0; i < 6; i++) {
        ck_assert_int_eq(status_of(store, order[i].id)->queue_position, i + 1);
        ck_assert_str_eq(order[page.jobs[i].queue_position - 1].id, page.jobs[i].id);
    }
    for (int i = 0; i < 6; i++)
        assert_claims(store, 6, 6 - i, order[i]);
    mbsp_job_page_release(&page);
}
END_TEST

START_TEST(least_served_owner_goes_first)
{
    struct mbsp_store *store = open_store(_i);
    run_job(store, small_job("ann"), 5);
    submit(store, small_job("ann"));
    assert_claims(store, 1, 1, submit(store, small_job("bob")));
}
END_TEST

START_TEST(starved_owner_goes_before_the_least_served)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct mbsp_attempt attempt;
    run_job(store, small_job("ann"), 5);
    struct job starved = submit(store, small_job("ann"));
    submit(store, small_job("bob"));
    struct mbsp_claim_request impatient = {1, 1, .lease = 1000, .yield_after = 0};
    assert_done(mbsp_store_claim(store, &impatient, &attempt, &error));
    ck_assert_str_eq(attempt.id, starved.id);
}
END_TEST

START_TEST(threads_count_against_the_workers)
{
    struct mbsp_store *store = open_store(_i);
    struct job wide = submit_ranked(store, "ann", 0, 8), narrow = submit_ranked(store, "bob", 0, 1);
    ck_assert_msg(!*claim(store, 4, 3).id, "workers are saved up for an owner who has none");
    ck_assert_int_eq(assert_claims(store, 4, 4, wide).threads, 4);

    struct mbsp_error error;
    struct mbsp_store_counts counts;
    assert_done(mbsp_store_announce_workers(store, 4, 1000, &error));
    assert_done(mbsp_store_count(store, &counts, &error));
    ck_assert(counts.workers == 4 && counts.busy_workers == 4);
    ck_assert(counts.jobs[MBSP_JOB_QUEUED] == 1 && counts.jobs[MBSP_JOB_RUNNING] == 1);

    assert_claims(store, 4, 4, narrow);
    submit_ranked(store, "bob", 0, 4);
    assert_claims(store, 4, 3, submit_ranked(store, "ann", 0, 1));
}
END_TEST

START_TEST(short_job_passes_a_wide_one_that_it_cannot_delay)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_submission longer = small_job("ann");
    longer.options.time_limit *= 2;
    assert_claims(store, 4, 4, submit(store, small_job("ann")));
    submit_ranked(store, "ann", 0, 4);
    submit(store, longer);
    assert_claims(store, 4, 3, submit(store, small_job("ann")));
    ck_assert_str_eq(claim(store, 4, 2).id, "");
}
END_TEST

START_TEST(greediest_owner_yields_one_job_to_a_starved_one)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    const char *const owners[] = {"ann", "ann", "bob"};
    struct mbsp_attempt attempts[3];
    for (int i = 0; i < 3; i++) {
        attempts[i] = assert_claims(store, 3, 3 - i, submit_ranked(store, owners[i], i, 1));
        report(store, &attempts[i], 9, MBSP_ATTEMPT_RUNNING);
    }
    submit(store, small_job("ann"));
    assert_done(mbsp_store_order_yield(store, 0, &error));
    struct job waiting = submit(store, small_job("eve"));
    assert_done(mbsp_store_order_yield(store, 1000, &error));
    ck_assert_int_eq(report(store, &attempts[0], 0, MBSP_ATTEMPT_RUNNING), MBSP_STOP_ORDER_NONE);

    assert_done(mbsp_store_order_yield(store, 0, &error));
    for (int i = 0; i < 3; i++)
        ck_assert_int_eq(report(store, &attempts[i], 0, MBSP_ATTEMPT_RUNNING),
                         i == 0 ? MBSP_STOP_ORDER_YIELD : MBSP_STOP_ORDER_NONE);
    report(store, &attempts[0], 7, MBSP_ATTEMPT_STOPPED);
    const struct mbsp_job_status *status = status_of(store, attempts[0].id);
    ck_assert(status->state == MBSP_JOB_QUEUED && status->cost == 7 && !*status->stop_reason);
    assert_claims(store, 3, 1, waiting);
}
END_TEST

START_TEST(job_without_a_schedule_does_not_yield)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct mbsp_attempt attempt = assert_claims(store, 1, 1, submit(store, small_job("ann")));
    submit(store, small_job("bob"));
    assert_done(mbsp_store_order_yield(store, 0, &error));
    ck_assert_int_eq(report(store, &attempt, 0, MBSP_ATTEMPT_RUNNING), MBSP_STOP_ORDER_NONE);
}
END_TEST

START_TEST(job_in_the_bsp_ilp_yields)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    enum mbsp_stop_order order;
    struct mbsp_attempt attempt = assert_claims(store, 1, 1, submit(store, small_job("ann")));
    struct mbsp_attempt_report news = {.stage = "bsp_ilp", .has_update = true};
    assert_done(mbsp_store_report(store, &attempt, &news, &order, &error));
    submit(store, small_job("bob"));
    assert_done(mbsp_store_order_yield(store, 0, &error));
    ck_assert_int_eq(report(store, &attempt, 0, MBSP_ATTEMPT_RUNNING), MBSP_STOP_ORDER_YIELD);
}
END_TEST

void add_turn_cases(TCase *tests)
{
    add_engine_test(tests, owners_take_turns_in_the_order_of_their_positions);
    add_engine_test(tests, least_served_owner_goes_first);
    add_engine_test(tests, starved_owner_goes_before_the_least_served);
    add_engine_test(tests, threads_count_against_the_workers);
    add_engine_test(tests, short_job_passes_a_wide_one_that_it_cannot_delay);
    add_engine_test(tests, job_in_the_bsp_ilp_yields);
    add_engine_test(tests, greediest_owner_yields_one_job_to_a_starved_one);
    add_engine_test(tests, job_without_a_schedule_does_not_yield);
}
