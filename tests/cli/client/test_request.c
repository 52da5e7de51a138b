/* Which failures the client tries again, and how it explains the others. */
#include "cli/client/request.h"
#include "cli/client/scripted_server.h"
#include "support/suite.h"

#include <string.h>

#define SUCCESS ANSWER("200 OK", "done")

static atomic_bool interrupted;

/* Submits a job from the file "job.json", and prints the reply. */
static bool post_job(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                     struct mbsp_error *error)
{
    (void)arguments;
    const struct mbsp_text path = {.data = "/v1/jobs", .length = strlen("/v1/jobs")};
    const struct mbsp_text body = {.data = "{}", .length = strlen("{}")};
    const struct mbsp_client_request request = {.method = "POST",
                                                .path = &path,
                                                .body = &body,
                                                .idempotency_key = "key",
                                                .body_file = "job.json",
                                                .interrupt = &interrupted};
    struct mbsp_text reply = {0};
    bool ok = mbsp_client_send(client, &request, &reply, error);
    if (ok)
        fputs(reply.data, stdout);
    mbsp_text_release(&reply);
    return ok;
}

static void assert_fails_with(const struct scripted_run *run, const char *part)
{
    ck_assert_int_eq(run->status, MBSP_EXIT_FAILED);
    ck_assert_msg(strstr(run->printed.err, part), "%s", run->printed.err);
}

static const char *const TEMPORARY_FAILURES[] = {
    ANSWER("429 Too Many Requests", "busy"),
    ANSWER("502 Bad Gateway", "away"),
    ANSWER("503 Service Unavailable", "busy"),
    ANSWER("504 Gateway Timeout", "away"),
    ANSWER("200 OK\r\nContent-Length: 100", "cut short"),
    NO_ANSWER,
};

START_TEST(a_temporary_failure_is_followed_by_the_same_request)
{
    const struct scripted_run *run =
        run_against_script(SCRIPT(TEMPORARY_FAILURES[_i], SUCCESS), "--token secret", post_job);
    ck_assert_int_eq(run->status, MBSP_EXIT_DONE);
    ck_assert_str_eq(run->printed.out, "done");
    assert_request_has(run, 0, "POST /v1/jobs HTTP/1.1\r\n");
    assert_request_has(run, 0, "\r\nAuthorization: Bearer secret\r\n");
    assert_request_has(run, 0, "\r\nIdempotency-Key: key\r\n");
    ck_assert_str_eq(run->requests[1], run->requests[0]);
}
END_TEST

START_TEST(the_user_is_told_of_the_retries_once)
{
    const char *busy = ANSWER("503 Service Unavailable", "{\"detail\": \"busy\"}");
    const struct scripted_run *run = run_against_script(SCRIPT(busy, busy, SUCCESS), "", post_job);
    ck_assert_str_eq(run->printed.err, "mbsp: busy (trying again for 60 s)\n");
}
END_TEST

static const struct {
    const char *flags, *answer, *message;
} FINAL_FAILURES[] = {
    {"", ANSWER("404 Not Found", "{\"detail\": \"no such job\"}"), "mbsp: no such job\n"},
    {"", ANSWER("401 Unauthorized", "{\"detail\": \"who?\"}"), "mbsp: who?; set MBSP_TOKEN\n"},
    {"--token old", ANSWER("401 Unauthorized", "{\"detail\": \"who?\"}"), "mbsp: who?\n"},
    {"",
     ANSWER("422 Unprocessable",
            "{\"detail\": \"bad\", \"line\": 2, \"column\": 7, \"pointer\": \"/dag\"}"),
     "mbsp: job.json:2:7: /dag: bad\n"},
    {"", ANSWER("400 Bad Request", "{\"detail\": \"bad\", \"line\": 1e30}"),
     "mbsp: job.json: bad\n"},
    {"", ANSWER("500 Internal Server Error", "<html>"), " answered with HTTP status 500\n"},
    {"", ANSWER("307 Temporary Redirect\r\nLocation: /v2", ""), " answered with HTTP status 307\n"},
    {"--retry-for 0", ANSWER("503 Service Unavailable", "{\"detail\": \"busy\"}"), "mbsp: busy\n"},
};

START_TEST(a_final_failure_is_explained_and_not_tried_again)
{
    const struct scripted_run *run = run_against_script(SCRIPT(FINAL_FAILURES[_i].answer, SUCCESS),
                                                        FINAL_FAILURES[_i].flags, post_job);
    assert_fails_with(run, FINAL_FAILURES[_i].message);
    ck_assert_int_eq(run->request_count, 1);
}
END_TEST

START_TEST(retries_end_at_their_deadline_even_if_the_server_asks_for_a_longer_pause)
{
    const char *busy = ANSWER("429 Too Many Requests\r\nRetry-After: 100000", "");
    const struct scripted_run *run =
        run_against_script(SCRIPT(busy, busy, SUCCESS), "--retry-for 0.3", post_job);
    assert_fails_with(run, "429");
    ck_assert_int_le(run->request_count, 2);
}
END_TEST

START_TEST(only_a_server_that_never_answered_gets_advice_on_starting_one)
{
    assert_fails_with(run_against_script(SCRIPT(NULL), "--retry-for 0", post_job),
                      "nothing accepts the connection; start a server with \"mbsp serve\"");
    const struct scripted_run *run = run_against_script(
        SCRIPT(ANSWER("503 Service Unavailable", "")), "--retry-for 1", post_job);
    assert_fails_with(run, "nothing accepts the connection\n");
}
END_TEST

START_TEST(an_interrupt_ends_the_retries)
{
    interrupted = true;
    const struct scripted_run *run =
        run_against_script(SCRIPT(NULL), "--retry-for 100000", post_job);
    ck_assert_str_eq(run->printed.err, "mbsp: interrupted\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_temporary_failure_is_followed_by_the_same_request, 0,
                        sizeof TEMPORARY_FAILURES / sizeof *TEMPORARY_FAILURES);
    tcase_add_test(tests, the_user_is_told_of_the_retries_once);
    tcase_add_loop_test(tests, a_final_failure_is_explained_and_not_tried_again, 0,
                        sizeof FINAL_FAILURES / sizeof *FINAL_FAILURES);
    tcase_add_test(tests, retries_end_at_their_deadline_even_if_the_server_asks_for_a_longer_pause);
    tcase_add_test(tests, only_a_server_that_never_answered_gets_advice_on_starting_one);
    tcase_add_test(tests, an_interrupt_ends_the_retries);
}
