/* The server's limits: a request beyond one gets a clear refusal, and the server keeps working. */
#include "e2e/jobs.h"
#include "e2e/socket.h"
#include "support/suite.h"

#include <unistd.h>

enum {
    MEBIBYTE = 1 << 20
};

static struct server server;

/* After every test, the server must still accept a job. */
static void tear_down(void)
{
    submit_job(&server, "", DIAMOND);
    server_remove(&server);
}

/* A valid job of this many bytes. */
static const char *padded_job(int size)
{
    return text_of("%*s", size, DIAMOND);
}

/* The head of a submission that announces a body of this length. */
static const char *post_header(int length)
{
    return text_of("POST /v1/jobs HTTP/1.0\r\nContent-Length: %d\r\n\r\n", length);
}

/* Submits a job that must be refused with `status`, and returns the body of the reply. */
static const char *refusal(const char *query, const char *body, int status)
{
    return CALL(&server, .path = text_of("/v1/jobs?%s", query), .body = body, .expect = status)
        .body;
}

START_TEST(a_large_body_is_refused_however_it_is_sent)
{
    server_start(&server, WORDS("--workers", "0", "--max-body", "1M"));
    submit_job(&server, "", padded_job(MEBIBYTE));
    assert_contains(refusal("", padded_job(MEBIBYTE + 1), 413), "--max-body");
    CALL(&server, .path = "/v1/jobs", .body = padded_job(2 * MEBIBYTE),
         .headers = WORDS("Transfer-Encoding: chunked"), .expect = 413);

    /* The announced length alone is refused, before any of the body is sent. */
    int announced = socket_open(&server, post_header(2 * MEBIBYTE));
    socket_read(announced, " 413 ");
    close(announced);

    /* Like most HTTP libraries, this client reads only after it has sent everything. */
    const char *large = padded_job(16 * MEBIBYTE);
    int sends_first = socket_open(&server, post_header(16 * MEBIBYTE));
    ck_assert(socket_send(sends_first, large));
    socket_read(sends_first, " 413 ");
    close(sends_first);

    size_t length;
    const char *packed = gzipped(padded_job(2 * MEBIBYTE), &length);
    CALL(&server, .path = "/v1/jobs", .body = packed, .length = length, .expect = 413);
}
END_TEST

START_TEST(a_large_job_is_refused)
{
    server_start(&server, WORDS("--workers", "0", "--max-nodes", "30", "--max-edges", "20",
                                "--max-processors", "4", "--max-time-limit", "5"));
    assert_contains(refusal("", layered_job(31), 413), "nodes");
    assert_contains(refusal("", layered_job(30), 413), "edges");
    assert_contains(refusal("processors=5", DIAMOND, 413), "processors");
    assert_contains(refusal("time_limit=6", DIAMOND, 422), "time_limit");
    json_t *status = job_status(&server, submit_job(&server, "processors=4", DIAMOND));
    ck_assert_double_eq(number_at(status, "time_limit"), 5);
    ck_assert_double_eq(number_at(get_json(&server, "/v1/server"), "limits.nodes"), 30);
}
END_TEST

START_TEST(a_full_queue_refuses_only_its_owner)
{
    server_start(&server, WORDS("--workers", "0", "--max-queued", "2"));
    server.token = server_add_token(&server, "ci", false);
    submit_job(&server, "", DIAMOND);
    submit_job(&server, "", DIAMOND);
    assert_contains(refusal("", DIAMOND, 429), "queue_full");
    server.token = server_add_token(&server, "docs", false);
    submit_job(&server, "", DIAMOND);
}
END_TEST

START_TEST(large_bodies_share_a_memory_budget_and_small_ones_are_exempt)
{
    server_start(&server,
                 WORDS("--workers", "0", "--buffer-memory", "3M", "--parse-memory", "128M"));
    assert_contains(refusal("", padded_job(5 * MEBIBYTE), 413), "--parse-memory");
    const char *job = padded_job(2 * MEBIBYTE);
    /* This upload lacks its last byte, and so keeps its memory. */
    int first = socket_open(&server, post_header(2 * MEBIBYTE + 1));
    ck_assert(socket_send(first, job));
    WAIT_UNTIL(server_metric(&server, "mbsp_http_buffered_bytes") == 2 * MEBIBYTE);
    assert_contains(refusal("", job, 503), "--buffer-memory");
    submit_job(&server, "", DIAMOND);

    ck_assert(socket_send(first, "\n"));
    socket_read(first, " 202 ");
    close(first);
    /* A body that is alone may exceed the budget. */
    submit_job(&server, "", padded_job(4 * MEBIBYTE));
    ck_assert_double_eq(server_metric(&server, "mbsp_http_buffered_bytes"), 0);
}
END_TEST

/* Each body needs all of --parse-memory, and their last bytes arrive together. */
START_TEST(bodies_that_cannot_be_parsed_at_once_are_all_accepted)
{
    enum {
        COUNT = 4
    };
    server_start(&server, WORDS("--workers", "0", "--parse-memory", "32M"));
    const char *job = padded_job(MEBIBYTE - 1);
    int uploads[COUNT];
    for (int i = 0; i < COUNT; i++)
        uploads[i] = socket_open(&server, text_of("%s%s", post_header(MEBIBYTE), job));
    for (int i = 0; i < COUNT; i++)
        ck_assert(socket_send(uploads[i], "\n"));
    for (int i = 0; i < COUNT; i++) {
        socket_read(uploads[i], " 202 ");
        close(uploads[i]);
    }
}
END_TEST

START_TEST(a_schedule_too_large_as_json_still_comes_as_csv)
{
    server_start(&server, WORDS("--buffer-memory", "4K"));
    const char *id = submit_job(&server, QUICKLY "&processors=1000", DIAMOND);
    await_end(&server, id);
    /* JSON lists every idle processor in every superstep, and CSV leaves them out. */
    CALL(&server, .path = text_of("/v1/jobs/%s/schedule", id), .expect = 413);
    CALL(&server, .path = text_of("/v1/jobs/%s/schedule?format=csv", id), .expect = 200);
}
END_TEST

/* Sends a byte now and then, until the server answers or closes. */
static const char *trickle(int connection)
{
    WAIT_UNTIL(socket_has_news(connection) || !socket_send(connection, "x"));
    const char *answer = socket_read(connection, NULL);
    close(connection);
    return answer;
}

START_TEST(a_slow_upload_is_cut_off)
{
    server_start(&server, WORDS("--workers", "0", "--upload-timeout", "1"));
    assert_contains(trickle(socket_open(&server, post_header(MEBIBYTE))), "too_slow");
}
END_TEST

START_TEST(silent_clients_and_endless_headers_are_cut_off)
{
    server_start(&server, WORDS("--workers", "0", "--idle-timeout", "1"));
    int silent = socket_open(&server, ""), stalled = socket_open(&server, post_header(100));
    ck_assert_str_eq(trickle(socket_open(&server, "GET /healthz HTTP/1.0\r\nLong: ")), "");
    ck_assert_str_eq(socket_read(silent, NULL), "");
    socket_read(stalled, " 408 ");
    close(silent);
    close(stalled);
}
END_TEST

START_TEST(connections_past_the_limit_wait_until_one_closes)
{
    server_start(&server, WORDS("--workers", "0", "--max-connections", "1"));
    const char *request = "GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n";
    int first = socket_open(&server, request);
    socket_read(first, "ok");
    int second = socket_open(&server, request);
    for (int i = 0; i < 3; i++) {
        ck_assert(socket_send(first, request));
        socket_read(first, "ok");
    }
    ck_assert(!socket_has_news(second));
    close(first);
    socket_read(second, "ok");
    close(second);
}
END_TEST

START_TEST(only_finished_jobs_expire)
{
    server_start(&server, WORDS("--expire-after", "0.1"));
    const char *older = submit_job(&server, FOR_EVER, layered_job(60));
    await_incumbents(&server, older, 1);
    const char *path = text_of("/v1/jobs/%s", submit_job(&server, QUICKLY, DIAMOND));
    WAIT_UNTIL(CALL(&server, .path = path).status == 404);
    ck_assert(job_is(&server, older, "running"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, a_large_body_is_refused_however_it_is_sent);
    tcase_add_test(tests, a_large_job_is_refused);
    tcase_add_test(tests, a_full_queue_refuses_only_its_owner);
    tcase_add_test(tests, large_bodies_share_a_memory_budget_and_small_ones_are_exempt);
    tcase_add_test(tests, bodies_that_cannot_be_parsed_at_once_are_all_accepted);
    tcase_add_test(tests, a_schedule_too_large_as_json_still_comes_as_csv);
    tcase_add_test(tests, a_slow_upload_is_cut_off);
    tcase_add_test(tests, silent_clients_and_endless_headers_are_cut_off);
    tcase_add_test(tests, connections_past_the_limit_wait_until_one_closes);
    tcase_add_test(tests, only_finished_jobs_expire);
}
