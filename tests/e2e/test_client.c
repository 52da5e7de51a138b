/* The client's commands against a real server, some through a proxy that loses replies. */
#include "e2e/jobs.h"
#include "e2e/socket.h"
#include "e2e/terminal.h"
#include "support/suite.h"

#include <arpa/inet.h>
#include <signal.h>
#include <unistd.h>

static struct server server;

/* Every command is told its server, so that none can reach one that a developer has running. */
#define CLIENT text_of("MBSP_URL=%s", server.url), MBSP
#define SUBMIT CLIENT, "submit", "job.json", "--solver=baseline"
#define SUBMIT_FOR_EVER CLIENT, "submit", "big.json", "--solver=search", "--time-limit=3600"

static void set_up(void)
{
    enter_folder();
    write_file("job.json", DIAMOND);
    write_file("big.json", layered_job(100));
    server_start(&server, NULL);
}

static void tear_down(void)
{
    server_remove(&server);
    leave_folder();
}

static const char *first_line(const char *text)
{
    return text_of("%.*s", (int)strcspn(text, "\n"), text);
}

static size_t job_count(void)
{
    return json_array_size(json_at(get_json(&server, "/v1/jobs"), "jobs"));
}

/* Waits until the client in the background shows a cost, and returns the id of its job. */
static const char *await_running_job(void)
{
    WAIT_UNTIL(strstr(file_text("err"), " gain "));
    return text_at(get_json(&server, "/v1/jobs"), "jobs.0.id");
}

START_TEST(submit_waits_and_writes_the_schedule)
{
    struct outcome waited = EXPECT(0, SUBMIT, "--wait");
    ck_assert_double_eq(number_at(parsed(waited.out), "cost"), DIAMOND_COST);
    assert_contains(waited.err, "cost     28");

    json_t *status = parsed(EXPECT(0, SUBMIT, "--json", "-o", "a.svg").out);
    ck_assert(json_is_true(json_at(status, "cached")));
    assert_contains(file_text("a.svg"), "<svg");
}
END_TEST

START_TEST(status_get_and_delete_take_the_id_that_submit_prints)
{
    const char *id = first_line(EXPECT(0, SUBMIT, "--L", "1", "--name", "a&b=\xc3\xa9 #1").out);
    assert_contains(EXPECT(0, CLIENT, "status", id, "--wait").out, "name     a&b=\xc3\xa9 #1\n");
    ck_assert_double_eq(number_at(parsed(EXPECT(0, CLIENT, "status", id, "--json").out), "cost"),
                        10);
    ck_assert_double_eq(number_at(parsed(EXPECT(0, CLIENT, "get", id).out), "cost"), 10);
    assert_contains(EXPECT(0, CLIENT, "get", id, "--which=baseline", "--format=dot").out,
                    "digraph");
    json_t *input = parsed(EXPECT(0, CLIENT, "get", id, "--which=input").out);
    ck_assert_double_eq(number_at(input, "architecture.L"), 1);

    EXPECT(0, CLIENT, "delete", id);
    ck_assert_str_eq(EXPECT(1, CLIENT, "get", id, "-o", "gone").out, "");
    ck_assert_int_ne(access("gone", F_OK), 0);
}
END_TEST

START_TEST(cancel_returns_once_the_job_has_stopped)
{
    const char *id = first_line(EXPECT(0, SUBMIT_FOR_EVER).out);
    await_incumbents(&server, id, 1);
    ck_assert(json_is_false(json_at(parsed(EXPECT(0, CLIENT, "get", id).out), "final")));
    assert_contains(EXPECT(0, CLIENT, "cancel", id).out, "state    cancelled");
    ck_assert(json_is_true(json_at(parsed(EXPECT(0, CLIENT, "get", id).out), "final")));
}
END_TEST

START_TEST(list_pages_and_filters)
{
    /* The client asks for pages of 100. */
    for (int i = 0; i < 103; i++)
        submit_job(&server, text_of("solver=baseline&name=job%d", i), DIAMOND);
    json_t *all = parsed(EXPECT(0, CLIENT, "list", "--all", "--json").out);
    ck_assert_uint_eq(json_array_size(json_at(all, "jobs")), 103);
    ck_assert_str_eq(text_at(all, "jobs.102.name"), "job0");
    struct outcome two = EXPECT(0, CLIENT, "list", "--limit", "2");
    ck_assert_int_eq(occurrences(two.out, "\n"), 3);
    assert_contains(two.err, "older jobs");

    /* The table has one line of headings. */
    ck_assert_int_eq(occurrences(EXPECT(0, CLIENT, "list", "--state", "failed").out, "\n"), 1);
    ck_assert_int_eq(occurrences(EXPECT(0, CLIENT, "list", "--owner", "nobody").out, "\n"), 1);
    const char *found = EXPECT(0, CLIENT, "list", "--search", "job57").out;
    ck_assert_int_eq(occurrences(found, "\n"), 2);
    assert_contains(found, " job57\n");
}
END_TEST

START_TEST(control_characters_in_a_name_are_not_printed)
{
    const char *id =
        submit_job(&server, QUICKLY, "{\"name\": \"a\\u001b[2Jb\\u009bc\", " FOUR_NODES "}");
    assert_contains(EXPECT(0, CLIENT, "list").out, "a [2Jb c\n");
    assert_contains(EXPECT(0, CLIENT, "status", id).out, "a [2Jb c\n");
}
END_TEST

START_TEST(a_bad_job_gets_the_same_message_as_without_a_server)
{
    write_file("job.json", "{\"dag\":\n  {\"nodes\": [{\"id\": 1, \"memory\": -1}]}}");
    ck_assert_str_eq(EXPECT(1, SUBMIT, "--processors=1").err,
                     EXPECT(1, MBSP, "solve", "job.json", "--processors=1").err);
}
END_TEST

START_TEST(an_initial_schedule_becomes_the_best_but_not_the_baseline)
{
    json_t *good = parsed(EXPECT(0, MBSP, "solve", "big.json", "--solver=search",
                                 "--time-limit=3600", "--work-limit=20000", "--json", "-o", "good")
                              .out);
    ck_assert_double_lt(number_at(good, "cost"), number_at(good, "baseline_cost"));
    json_t *again = parsed(EXPECT(0, CLIENT, "submit", "big.json", "--solver=baseline", "--wait",
                                  "--initial-schedule=good")
                               .out);
    ck_assert_double_eq(number_at(again, "cost"), number_at(good, "cost"));

    json_t *baseline =
        parsed(EXPECT(0, CLIENT, "get", text_at(again, "job"), "--which=baseline").out);
    ck_assert_double_eq(number_at(baseline, "cost"), number_at(good, "baseline_cost"));
}
END_TEST

START_TEST(ctrl_c_stops_the_job_and_writes_its_best_schedule)
{
    pid_t client = start_in_background(WORDS(SUBMIT_FOR_EVER, "-o", "saved"));
    const char *id = await_running_job();
    kill(client, SIGINT);
    ck_assert_int_eq(await_program(client), 0);
    ck_assert(job_is(&server, id, "cancelled"));
    ck_assert_double_eq(number_at(parsed(file_text("saved")), "cost"), checked_cost(&server, id));
}
END_TEST

START_TEST(a_waiting_client_survives_a_restart)
{
    pid_t client = start_in_background(WORDS(SUBMIT_FOR_EVER, "-o", "saved"));
    const char *id = await_running_job();
    int port = server.port;
    server_kill(&server);
    WAIT_UNTIL(strstr(file_text("err"), "trying again"));
    server_restart(&server);
    ck_assert_int_eq(server.port, port);
    cancel_job(&server, id);
    ck_assert_int_eq(await_program(client), 0);
    ck_assert_uint_eq(job_count(), 1);
    EXPECT(0, MBSP, "check", "big.json", "saved");
}
END_TEST

static int listen_on_loopback(const char **url)
{
    int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    ck_assert(bind(listener, (struct sockaddr *)&address, size) == 0 && listen(listener, 8) == 0 &&
              getsockname(listener, (struct sockaddr *)&address, &size) == 0);
    *url = text_of("http://127.0.0.1:%d", ntohs(address.sin_port));
    return listener;
}

/* The functions below play a proxy, each for one submission of DIAMOND. */

static void answer_with(int listener, const char *reply)
{
    int client = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
    socket_read(client, DIAMOND);
    socket_send(client, reply);
    close(client);
}

/* Passes the request of a connected client to the server, and returns the server's reply. */
static const char *ask_server(int client)
{
    const char *request = socket_read(client, DIAMOND), *headers = strstr(request, "\r\n");
    int connection = socket_open(&server, text_of("%.*s\r\nConnection: close%s",
                                                  (int)(headers - request), request, headers));
    const char *reply = socket_read(connection, NULL);
    close(connection);
    return reply;
}

static void forward(int listener)
{
    int client = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
    socket_send(client, ask_server(client));
    close(client);
}

static void forward_and_lose_reply(int listener)
{
    int client = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
    ask_server(client);
    close(client);
}

#define REPLY(status) "HTTP/1.1 " status "\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"

START_TEST(busy_servers_and_a_lost_reply_make_one_job)
{
    const char *url;
    int listener = listen_on_loopback(&url);
    pid_t client = start_in_background(WORDS(SUBMIT, "--url", url));
    double start = seconds_now();
    answer_with(listener, REPLY("429 Too Many Requests\r\nRetry-After: 1"));
    answer_with(listener, REPLY("503 Service Unavailable"));
    ck_assert_double_ge(seconds_now() - start, 1);
    forward_and_lose_reply(listener);
    ck_assert_uint_eq(job_count(), 1);
    forward(listener);
    ck_assert_int_eq(await_program(client), 0);
    ck_assert_uint_eq(job_count(), 1);
    job_status(&server, first_line(file_text("out")));
    close(listener);
}
END_TEST

START_TEST(a_server_that_is_not_mbsp_is_reported)
{
    const char *url;
    int listener = listen_on_loopback(&url);
    pid_t client = start_in_background(WORDS(SUBMIT, "--url", url));
    answer_with(listener, REPLY("200 OK"));
    ck_assert_int_eq(await_program(client), 1);
    assert_contains(file_text("err"), "is it an mbsp server?");
    close(listener);
}
END_TEST

START_TEST(a_chosen_key_makes_the_command_repeatable)
{
    const char *id = EXPECT(0, SUBMIT, "--idempotency-key", "build-7").out;
    ck_assert_str_eq(EXPECT(0, SUBMIT, "--idempotency-key", "build-7").out, id);
    EXPECT(1, SUBMIT, "--idempotency-key", "build-7", "--L", "3");
    EXPECT(2, SUBMIT, "--idempotency-key", "two\r\nlines");
    ck_assert_uint_eq(job_count(), 1);
}
END_TEST

START_TEST(a_token_comes_from_the_variable_or_a_file)
{
    const char *token = server_add_token(&server, "owner", false);
    assert_contains(EXPECT(1, CLIENT, "list").err, "set MBSP_TOKEN");
    EXPECT(0, text_of("MBSP_TOKEN=%s", token), CLIENT, "list");
    write_file("token", text_of("%s\r\n", token));
    EXPECT(0, "MBSP_TOKEN=stale", CLIENT, "list", "--token-file", "token");
    assert_contains(EXPECT(1, CLIENT, "list", "--token", "two\nlines").err, "one word");
}
END_TEST

START_TEST(tls_is_verified_unless_told_otherwise)
{
    EXPECT(0, "openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj", "/CN=test",
           "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", "key.pem", "-out", "cert.pem");
    server_remove(&server);
    server_start(&server, WORDS("--tls-cert", "cert.pem", "--tls-key", "key.pem"));
    EXPECT(0, SUBMIT, "--wait", "--ca-cert", "cert.pem");
    EXPECT(0, CLIENT, "list", "--insecure");
    assert_contains(EXPECT(1, CLIENT, "list").err, "--ca-cert");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, submit_waits_and_writes_the_schedule);
    tcase_add_test(tests, status_get_and_delete_take_the_id_that_submit_prints);
    tcase_add_test(tests, cancel_returns_once_the_job_has_stopped);
    tcase_add_test(tests, list_pages_and_filters);
    tcase_add_test(tests, control_characters_in_a_name_are_not_printed);
    tcase_add_test(tests, a_bad_job_gets_the_same_message_as_without_a_server);
    tcase_add_test(tests, an_initial_schedule_becomes_the_best_but_not_the_baseline);
    tcase_add_test(tests, ctrl_c_stops_the_job_and_writes_its_best_schedule);
    tcase_add_test(tests, a_waiting_client_survives_a_restart);
    tcase_add_test(tests, busy_servers_and_a_lost_reply_make_one_job);
    tcase_add_test(tests, a_server_that_is_not_mbsp_is_reported);
    tcase_add_test(tests, a_chosen_key_makes_the_command_repeatable);
    tcase_add_test(tests, a_token_comes_from_the_variable_or_a_file);
    tcase_add_test(tests, tls_is_verified_unless_told_otherwise);
}
