/* Long polls and event streams. A server without workers keeps its jobs queued. */
#include "e2e/contract.h"
#include "e2e/jobs.h"
#include "e2e/socket.h"
#include "support/suite.h"

#include <unistd.h>

static struct server server;

static void tear_down(void)
{
    server_remove(&server);
}

static void await_waiters(int count)
{
    WAIT_UNTIL(server_metric(&server, "mbsp_http_waiting") == count);
}

static int open_poll(const char *id)
{
    return socket_get(&server, text_of("/v1/jobs/%s?wait=300", id));
}

static int open_stream(const char *id)
{
    return socket_get(&server, text_of("/v1/jobs/%s/events", id));
}

/* Reads until the server closes the connection. */
static const char *read_rest(int connection)
{
    const char *rest = socket_read(connection, NULL);
    close(connection);
    return rest;
}

/* The stream must have an event of this name, and the data of each must fit the named schema. */
static void check_events(const char *stream, const char *event, const char *schema)
{
    const char *start = text_of("event: %s\ndata: ", event);
    assert_contains(stream, start);
    while ((stream = strstr(stream, start))) {
        stream += strlen(start);
        json_t *data = json_loadb(stream, strcspn(stream, "\n"), 0, NULL);
        ck_assert_pstr_eq(schema_breach(schema, data), NULL);
        json_decref(data);
    }
}

START_TEST(a_wait_is_honoured_in_full_and_outlasts_the_idle_timeout)
{
    server_start(&server, WORDS("--workers", "0", "--idle-timeout", "1"));
    double began = seconds_now();
    json_t *status =
        CALL(&server, .path = "/v1/jobs?wait=0.1", .body = DIAMOND, .expect = 202).json;
    ck_assert_double_ge(seconds_now() - began, 0.1);

    int stream = open_stream(text_at(status, "id"));
    began = seconds_now();
    status = get_json(&server, "/v1/jobs/%s?wait=3.5", text_at(status, "id"));
    ck_assert_double_ge(seconds_now() - began, 3.5);
    ck_assert_str_eq(text_at(status, "state"), "queued");

    cancel_job(&server, text_at(status, "id"));
    const char *events = read_rest(stream);
    assert_contains(events, "\n: heartbeat\n");
    ck_assert_int_eq(occurrences(events, "event: status"), 2);
}
END_TEST

START_TEST(a_stream_shows_every_incumbent_once_and_resumes)
{
    server_start(&server, NULL);
    const char *id = submit_job(&server, FOR_EVER, layered_job(60));
    int stream = open_stream(id);
    const char *early = socket_read(stream, "id: 2\n");
    cancel_job(&server, id);
    const char *events = text_of("%s%s", early, read_rest(stream));
    int count = (int)number_at(job_status(&server, id), "incumbents");
    ck_assert_int_eq(occurrences(events, "event: incumbent"), count);
    for (int index = 1; index <= count; index++)
        assert_contains(events, text_of("\nid: %d\n", index));
    assert_contains(strstr(events, text_of("\nid: %d\n", count)), "\"state\":\"cancelled\"");
    check_events(events, "incumbent", "Incumbent");
    check_events(events, "status", "Status");

    const char *resumed = CALL(&server, .path = text_of("/v1/jobs/%s/events?after=0", id),
                               .headers = WORDS("Last-Event-ID: 1"), .expect = 200)
                              .body;
    ck_assert_ptr_eq(strstr(resumed, "id: 2\n"), resumed);
    ck_assert_int_eq(occurrences(resumed, "event: incumbent"), count - 1);
}
END_TEST

START_TEST(deleting_a_job_ends_the_waits_for_it)
{
    server_start(&server, WORDS("--workers", "0"));
    const char *id = submit_job(&server, "", DIAMOND), *other = submit_job(&server, "", DIAMOND);
    int poll = open_poll(id), stream = open_stream(id), bystander = open_poll(other);
    await_waiters(3);
    CALL(&server, .method = "DELETE", .path = text_of("/v1/jobs/%s", id), .expect = 204);
    assert_contains(read_rest(poll), " 404 ");
    check_events(read_rest(stream), "problem", "Problem");
    ck_assert(!socket_has_news(bystander));
    close(bystander);
}
END_TEST

START_TEST(a_thousand_requests_wait_at_once)
{
    enum {
        COUNT = 1000
    };
    int connections[COUNT];
    allow_many_sockets();
    server_start(&server, WORDS("--workers", "0"));
    const char *id = submit_job(&server, "", DIAMOND);
    for (int i = 0; i < COUNT; i++)
        connections[i] = i % 2 ? open_poll(id) : open_stream(id);
    await_waiters(COUNT);
    ck_assert(job_is(&server, id, "queued"));
    cancel_job(&server, id);
    for (int i = 0; i < COUNT; i++)
        assert_contains(read_rest(connections[i]), "\"state\":\"cancelled\"");
    await_waiters(0);
}
END_TEST

START_TEST(too_many_waiters_are_refused_until_some_leave)
{
    server_start(&server, WORDS("--workers", "0", "--max-waiting", "2"));
    const char *id = submit_job(&server, "", DIAMOND);
    int poll = open_poll(id), stream = open_stream(id);
    await_waiters(2);
    CALL(&server, .path = text_of("/v1/jobs/%s?wait=300", id), .expect = 503);
    CALL(&server, .path = text_of("/v1/jobs/%s/events", id), .expect = 503);
    /* A submission is still accepted, and is answered without waiting. */
    CALL(&server, .path = "/v1/jobs?wait=300", .body = DIAMOND, .expect = 202);
    ck_assert(job_is(&server, id, "queued"));

    close(poll);
    close(stream);
    await_waiters(0);
    get_json(&server, "/v1/jobs/%s?wait=0.05", id);
}
END_TEST

START_TEST(revoking_a_token_ends_its_stream)
{
    server_start(&server, WORDS("--workers", "0"));
    server.token = server_add_token(&server, "ci", false);
    int stream = open_stream(submit_job(&server, "", DIAMOND));
    socket_read(stream, "event: status");
    run_program(WORDS(MBSP, "token", "revoke", "ci", "--data", server.data), NULL);
    assert_contains(read_rest(stream), "\"code\":\"unauthorized\"");
}
END_TEST

START_TEST(a_stopping_server_answers_the_waiting_requests)
{
    server_start(&server, WORDS("--workers", "0"));
    const char *id = submit_job(&server, "", DIAMOND);
    int poll = open_poll(id), stream = open_stream(id), idle = socket_open(&server, "");
    int submit = socket_open(&server, text_of("POST /v1/jobs?wait=300 HTTP/1.0\r\n"
                                              "Content-Length: %zu\r\n\r\n%s",
                                              strlen(DIAMOND), DIAMOND));
    await_waiters(3);
    server_stop(&server);
    assert_contains(read_rest(poll), "\"state\":\"queued\"");
    assert_contains(read_rest(submit), " 202 ");
    check_events(read_rest(stream), "status", "Status");
    ck_assert_str_eq(read_rest(idle), "");
    ck_assert_ptr_null(strstr(server_log(&server), " warning stopped "));
}
END_TEST

/* A poll is answered from the status cache, and /incumbents from the store. */
START_TEST(a_poll_never_shows_fewer_incumbents_than_were_just_listed)
{
    server_start(&server, NULL);
    const char *id = submit_job(&server, FOR_EVER, layered_job(300));
    /* The first poll fills the cache, and the job must improve several times after that. */
    double shown = number_at(job_status(&server, id), "incumbents"), enough = shown + 4;
    while (shown < enough) {
        json_t *all = json_at(get_json(&server, "/v1/jobs/%s/incumbents", id), "incumbents");
        shown = number_at(job_status(&server, id), "incumbents");
        ck_assert_double_ge(shown, (double)json_array_size(all));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, a_wait_is_honoured_in_full_and_outlasts_the_idle_timeout);
    tcase_add_test(tests, a_stream_shows_every_incumbent_once_and_resumes);
    tcase_add_test(tests, deleting_a_job_ends_the_waits_for_it);
    tcase_add_test(tests, a_thousand_requests_wait_at_once);
    tcase_add_test(tests, too_many_waiters_are_refused_until_some_leave);
    tcase_add_test(tests, revoking_a_token_ends_its_stream);
    tcase_add_test(tests, a_stopping_server_answers_the_waiting_requests);
    tcase_add_test(tests, a_poll_never_shows_fewer_incumbents_than_were_just_listed);
}
