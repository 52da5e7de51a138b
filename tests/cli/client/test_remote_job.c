/* Waiting for a job on a server, and cancelling one. */
#include "cli/client/remote_job.h"
#include "cli/client/scripted_server.h"
#include "support/suite.h"

#include <string.h>

#define STATUS(state, members) \
    ANSWER("200 OK", "{\"id\": \"7\", \"state\": \"" state "\"" members "}")

static struct mbsp_remote_job job;

static void tear_down(void)
{
    mbsp_remote_job_release(&job);
}

static bool watch_job(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                      struct mbsp_error *error)
{
    (void)arguments;
    client->progress_line = mbsp_progress_line_init(false);
    return mbsp_remote_job_fetch(&job, client, "7", error) &&
           mbsp_remote_job_watch(&job, client, NULL, error) &&
           mbsp_remote_job_check_not_failed(&job, error);
}

static bool cancel_job(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                       struct mbsp_error *error)
{
    (void)arguments;
    return mbsp_remote_job_fetch(&job, client, "7", error) &&
           mbsp_remote_job_cancel(&job, client, error);
}

START_TEST(each_poll_asks_for_what_follows_the_incumbents_seen)
{
    const struct scripted_run *run =
        run_against_script(SCRIPT(STATUS("queued", ""), STATUS("running", ", \"incumbents\": 3"),
                                  STATUS("succeeded", "")),
                           "--retry-for 0", watch_job);
    ck_assert_int_eq(run->status, MBSP_EXIT_DONE);
    assert_request_has(run, 0, "GET /v1/jobs/7 ");
    assert_request_has(run, 1, "GET /v1/jobs/7?wait=10&after=0 ");
    assert_request_has(run, 2, "GET /v1/jobs/7?wait=10&after=3 ");
}
END_TEST

START_TEST(watching_shows_the_progress_each_warning_once_and_the_failure)
{
    const struct scripted_run *run = run_against_script(
        SCRIPT(
            STATUS("queued", ", \"queue_position\": 2, \"warnings\": [\"first\"]"),
            STATUS("running", ", \"elapsed\": 1, \"warnings\": [\"first\"]"),
            STATUS(
                "failed",
                ", \"warnings\": [\"first\", \"second\"], \"error\": {\"detail\": \"no memory\"}")),
        "--retry-for 0", watch_job);
    ck_assert_int_eq(run->status, MBSP_EXIT_FAILED);
    ck_assert_str_eq(run->printed.err, "mbsp: warning: first\n"
                                       "   0.0 s  queued at position 2\n"
                                       "   1.0 s  running\n"
                                       "mbsp: warning: second\n"
                                       "mbsp: the job failed: no memory\n");
}
END_TEST

START_TEST(cancelling_waits_until_the_job_has_ended)
{
    const char *running = STATUS("running", "");
    const struct scripted_run *run = run_against_script(
        SCRIPT(running, running, running, STATUS("cancelled", "")), "--retry-for 0", cancel_job);
    ck_assert_int_eq(run->status, MBSP_EXIT_DONE);
    assert_request_has(run, 1, "POST /v1/jobs/7/cancel ");
    assert_request_has(run, 3, "GET /v1/jobs/7?wait=");
}
END_TEST

START_TEST(an_answer_without_a_state_is_no_status)
{
    const struct scripted_run *run =
        run_against_script(SCRIPT(ANSWER("200 OK", "{\"id\": \"7\"}")), "--retry-for 0", watch_job);
    ck_assert_int_eq(run->status, MBSP_EXIT_FAILED);
    ck_assert_ptr_nonnull(strstr(run->printed.err, "is it an mbsp server?"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, each_poll_asks_for_what_follows_the_incumbents_seen);
    tcase_add_test(tests, watching_shows_the_progress_each_warning_once_and_the_failure);
    tcase_add_test(tests, cancelling_waits_until_the_job_has_ended);
    tcase_add_test(tests, an_answer_without_a_state_is_no_status);
}
