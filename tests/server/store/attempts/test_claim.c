/* Which job is claimed next, and which has to yield: fair share, priorities and wide jobs. */
#include "server/store/fixture.h"

#include <pthread.h>
#include <stdio.h>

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

START_TEST(jobs_are_claimed_in_the_order_of_their_queue_positions)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct job order[6]; /* the expected one: ann and bob alternate, whatever their priorities */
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
    submit(store, small_job("ann")); /* she has waited longer, but has been served */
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
    ck_assert_msg(!*claim(store, 4, 3).id, "workers are reserved for an owner who has none");
    ck_assert_int_eq(assert_claims(store, 4, 4, wide).threads, 4);

    struct mbsp_error error;
    struct mbsp_store_counts counts;
    assert_done(mbsp_store_announce_workers(store, 4, 1000, &error));
    assert_done(mbsp_store_count(store, &counts, &error));
    ck_assert(counts.workers == 4 && counts.busy_workers == 4);
    ck_assert(counts.jobs[MBSP_JOB_QUEUED] == 1 && counts.jobs[MBSP_JOB_RUNNING] == 1);

    /* Bob's wide job reserves nothing once he has another job running. */
    assert_claims(store, 4, 4, narrow);
    submit_ranked(store, "bob", 0, 4);
    assert_claims(store, 4, 3, submit_ranked(store, "ann", 0, 1));
}
END_TEST

START_TEST(short_job_is_backfilled_past_a_wide_one)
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

START_TEST(owner_with_most_workers_yields_one_job_to_a_starved_one)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    const char *const owners[] = {"ann", "ann", "bob"};
    struct mbsp_attempt attempts[3];
    for (int i = 0; i < 3; i++) {
        attempts[i] = assert_claims(store, 3, 3 - i, submit_ranked(store, owners[i], i, 1));
        report(store, &attempts[i], 9, MBSP_ATTEMPT_RUNNING);
    }
    /* Nothing yields for an owner who has jobs running, or who has not waited long enough. */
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

struct claimer {
    pthread_t thread;
    struct mbsp_store *store;
    int first_attempts;
};

static void *claim_all(void *context)
{
    struct claimer *claimer = context;
    struct mbsp_claim_request request = {
        .workers = 1, .free_workers = 1, .lease = 1000, .yield_after = 1000};
    struct mbsp_attempt attempt;
    struct mbsp_error error;
    while (mbsp_store_claim(claimer->store, &request, &attempt, &error) && *attempt.id)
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

/* Reports a stage and an elapsed time, and no incumbent. Then it asks for a yield, with every
 * waiting owner counting as starved, and returns the order that the attempt gets. */
static enum mbsp_stop_order order_at(struct mbsp_store *store, const struct mbsp_attempt *attempt,
                                     const char *stage, double elapsed)
{
    struct mbsp_error error;
    enum mbsp_stop_order order;
    struct mbsp_attempt_report sent = {.elapsed = elapsed};
    snprintf(sent.stage, sizeof sent.stage, "%s", stage);
    assert_done(mbsp_store_report(store, attempt, &sent, &order, &error));
    assert_done(mbsp_store_order_yield(store, 0, &error));
    assert_done(mbsp_store_report(store, attempt, &sent, &order, &error));
    return order;
}

START_TEST(job_without_an_incumbent_yields_only_after_its_first_stage)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_attempt attempt = assert_claims(store, 1, 1, submit(store, small_job("ann")));
    submit(store, small_job("bob"));
    ck_assert_int_eq(order_at(store, &attempt, "", 0), MBSP_STOP_ORDER_NONE);
    ck_assert_int_eq(order_at(store, &attempt, MBSP_FIRST_STAGE, 0), MBSP_STOP_ORDER_NONE);
    ck_assert_int_eq(order_at(store, &attempt, "later", 0), MBSP_STOP_ORDER_YIELD);
}
END_TEST

START_TEST(job_that_is_about_to_end_does_not_yield)
{
    struct mbsp_store *store = open_store(_i);
    double limit = small_job("ann").options.time_limit;
    struct mbsp_attempt attempt = assert_claims(store, 1, 1, submit(store, small_job("ann")));
    submit(store, small_job("bob"));
    ck_assert_int_eq(order_at(store, &attempt, "later", limit - 0.5), MBSP_STOP_ORDER_NONE);
    ck_assert_int_eq(order_at(store, &attempt, "later", limit - 2), MBSP_STOP_ORDER_YIELD);
}
END_TEST

void add_tests(TCase *tests)
{
    add_store_fixtures(tests);
    add_engine_test(tests, jobs_are_claimed_in_the_order_of_their_queue_positions);
    add_engine_test(tests, least_served_owner_goes_first);
    add_engine_test(tests, starved_owner_goes_before_the_least_served);
    add_engine_test(tests, threads_count_against_the_workers);
    add_engine_test(tests, short_job_is_backfilled_past_a_wide_one);
    add_engine_test(tests, owner_with_most_workers_yields_one_job_to_a_starved_one);
    add_engine_test(tests, racing_claims_take_each_job_once);
    add_engine_test(tests, job_without_an_incumbent_yields_only_after_its_first_stage);
    add_engine_test(tests, job_that_is_about_to_end_does_not_yield);
}
