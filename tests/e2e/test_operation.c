/* Running a server: CBC's child processes, a full disk, fair share, logs and metrics. */
#include "e2e/jobs.h"
#include "support/suite.h"

#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#define WITH_CBC "solver=ilp&time_limit=3600&cache=false"

static struct server server;

static void tear_down(void)
{
    server_remove(&server);
}

/* A living child of the server, or 0. */
static pid_t find_child(void)
{
    glob_t found;
    pid_t child = 0;
    ck_assert_int_eq(glob("/proc/[0-9]*/stat", GLOB_NOSORT, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc && !child; i++) {
        /* The file reads "PID (NAME) STATE PARENT ...", and the state Z is a zombie. */
        const char *facts = file_text(found.gl_pathv[i]), *name_end = strrchr(facts, ')');
        if (name_end && name_end[2] != 'Z' && strtol(name_end + 3, NULL, 10) == server.process)
            child = (pid_t)strtol(facts, NULL, 10);
    }
    globfree(&found);
    return child;
}

static pid_t await_child(void)
{
    pid_t child;
    WAIT_UNTIL((child = find_child()) != 0);
    return child;
}

/* A child sets its name when it asks to be killed with its parent. */
static bool has_started_up(pid_t child)
{
    return strcmp(file_text(text_of("/proc/%d/comm", child)), "mbsp-cbc\n") == 0;
}

START_TEST(a_second_server_does_not_share_the_port)
{
    server_start(&server, NULL);
    struct outcome second =
        run_program(WORDS(MBSP, "serve", "--listen", text_of("127.0.0.1:%d", server.port), "--data",
                          text_of("%s/other", server.folder)),
                    NULL);
    ck_assert_int_eq(second.status, 1);
    assert_contains(second.err, "Address already in use");
    get_json(&server, "/readyz");
}
END_TEST

START_TEST(a_killed_cbc_child_does_not_fail_its_job)
{
    server_start(&server, NULL);
    const char *id = submit_job(&server, WITH_CBC, layered_job(200));
    pid_t child = await_child();
    kill(child, SIGKILL);
    WAIT_UNTIL(await_child() != child);
    cancel_job(&server, id);
    json_t *status = await_end(&server, id);
    ck_assert_str_eq(text_at(status, "state"), "cancelled");
    ck_assert_double_eq(checked_cost(&server, id), number_at(status, "cost"));
    WAIT_UNTIL(!find_child());
}
END_TEST

/* A child that is left alone ends by itself, when it finds its socket closed. This test stops the
 * child first, so that only a signal at the server's death can end it. The test also adopts the
 * orphan, because the kernel would otherwise end a stopped orphan with SIGHUP. */
START_TEST(no_child_outlives_a_killed_server)
{
    ck_assert_int_eq(prctl(PR_SET_CHILD_SUBREAPER, 1), 0);
    server_start(&server, NULL);
    submit_job(&server, WITH_CBC, layered_job(200));
    pid_t child;
    WAIT_UNTIL(has_started_up(child = await_child()));
    kill(child, SIGSTOP);
    server_kill(&server);
    WAIT_UNTIL(!is_alive(child));
    ck_assert_int_eq(await_program(child), 128 + SIGKILL);
}
END_TEST

START_TEST(reaching_the_time_limit_is_success)
{
    server_start(&server, NULL);
    const char *id = submit_job(&server, "time_limit=0.3", layered_job(200));
    json_t *status = await_end(&server, id);
    ck_assert_str_eq(text_at(status, "state"), "succeeded");
    ck_assert_str_eq(text_at(status, "stop_reason"), "time_limit");
    ck_assert_double_eq(checked_cost(&server, id), number_at(status, "cost"));
}
END_TEST

/* Imitates a full disk: the server can write to no file beyond so many bytes. */
static void limit_file_size(rlim_t bytes)
{
    struct rlimit limit;
    ck_assert_int_eq(getrlimit(RLIMIT_FSIZE, &limit), 0);
    limit.rlim_cur = bytes < limit.rlim_max ? bytes : limit.rlim_max;
    ck_assert_int_eq(prlimit(server.process, RLIMIT_FSIZE, &limit, NULL), 0);
}

START_TEST(a_full_disk_gives_503_and_harms_nothing)
{
    server_start(&server, NULL);
    const char *earlier = submit_job(&server, QUICKLY, DIAMOND);
    await_end(&server, earlier);
    limit_file_size(0);
    CALL(&server, .path = "/v1/jobs", .body = DIAMOND, .expect = 503);
    CALL(&server, .path = "/readyz", .expect = 503);
    get_json(&server, "/healthz");
    ck_assert_double_eq(checked_cost(&server, earlier), DIAMOND_COST);

    limit_file_size(RLIM_INFINITY);
    get_json(&server, "/readyz");
    await_end(&server, submit_job(&server, QUICKLY, DIAMOND));
    server_kill(&server);
    server_restart(&server);
    ck_assert_uint_eq(json_array_size(json_at(get_json(&server, "/v1/jobs"), "jobs")), 2);
}
END_TEST

START_TEST(a_long_job_yields_to_a_waiting_owner_and_goes_on)
{
    server_start(&server, WORDS("--workers", "1", "--yield-after", "0.2"));
    const char *other_owner = server_add_token(&server, "docs", false);
    server.token = server_add_token(&server, "nightly", false);
    const char *long_job = submit_job(&server, FOR_EVER "&priority=9", layered_job(60));
    double cost = number_at(await_incumbents(&server, long_job, 1), "cost");
    const char *low = submit_job(&server, FOR_EVER, layered_job(60));
    const char *high = submit_job(&server, FOR_EVER "&priority=1", layered_job(60));
    ck_assert_double_eq(number_at(job_status(&server, high), "queue_position"), 1);

    server.token = other_owner;
    ck_assert_str_eq(text_at(await_end(&server, submit_job(&server, QUICKLY, DIAMOND)), "state"),
                     "succeeded");
    WAIT_UNTIL(job_is(&server, long_job, "running"));
    ck_assert_double_le(checked_cost(&server, long_job), cost);
    /* The job that yielded got the worker back before its owner's other jobs. */
    ck_assert(json_is_null(json_at(job_status(&server, low), "started_at")));
    ck_assert(json_is_null(json_at(job_status(&server, high), "started_at")));
}
END_TEST

START_TEST(metrics_count_and_pass_promtool)
{
    server_start(&server, NULL);
    await_end(&server, submit_job(&server, QUICKLY, DIAMOND));
    await_incumbents(&server, submit_job(&server, FOR_EVER, layered_job(60)), 1);
    CALL(&server, .path = "/nowhere", .expect = 404);
    const char *metrics = CALL(&server, .path = "/metrics").body;
    for (const char *const *sample = WORDS(
             "mbsp_jobs{state=\"succeeded\"} 1\n", "mbsp_workers 2\n", "mbsp_workers_busy 1\n",
             "mbsp_http_requests_total{route=\"submit\",code=\"202\"} 2\n",
             "mbsp_http_requests_total{route=\"none\",code=\"404\"} 1\n",
             "seconds_bucket{route=\"submit\",le=\"+Inf\"} 2\n");
         *sample; sample++)
        assert_contains(metrics, *sample);
    struct outcome verdict = run_program(WORDS("promtool", "check", "metrics"), metrics);
    ck_assert_msg(verdict.status == 0, "promtool gave %d: %s", verdict.status, verdict.err);
}
END_TEST

/* Holds a newline, an escape, a quote, a byte that is not UTF-8, and a letter that is. */
#define AWKWARD_PATH "/a%0Ab%1B%22%FF%C3%A9"

START_TEST(the_log_has_a_line_for_each_request_and_state)
{
    server_start(&server, NULL);
    const char *id = submit_job(&server, QUICKLY, DIAMOND);
    await_end(&server, id);
    CALL(&server, .path = AWKWARD_PATH, .expect = 404);
    server_stop(&server);
    const char *log = server_log(&server);
    ck_assert_int_eq(occurrences(log, " info request "), 3);
    ck_assert_int_eq(occurrences(log, text_of(" job id=%s ", id)), 3);
    assert_contains(log, " path=\"/a\\u000ab\\u001b\\\"\\ufffd\xC3\xA9\" status=404 ");
}
END_TEST

START_TEST(the_json_log_is_json_whatever_users_send)
{
    server_start(&server, WORDS("--log-format", "json"));
    await_end(&server, submit_job(&server, QUICKLY "&name=%22%0A", DIAMOND));
    CALL(&server, .path = AWKWARD_PATH, .expect = 404);
    CALL(&server, .path = text_of("/%09000d", 0), .expect = 404);
    server_stop(&server);
    int requests = 0;
    for (const char *line = server_log(&server); *line; line = strchr(line, '\n') + 1) {
        json_t *entry = json_loadb(line, strcspn(line, "\n"), JSON_REJECT_DUPLICATES, NULL);
        ck_assert_msg(*text_at(entry, "time"), "%s", line);
        requests += strcmp(text_at(entry, "event"), "request") == 0;
        json_decref(entry);
    }
    ck_assert_int_eq(requests, 4);
}
END_TEST

START_TEST(a_worker_solves_what_a_front_end_has_queued)
{
    struct server worker;
    server_start(&server, WORDS("--workers", "0"));
    const char *id = submit_job(&server, QUICKLY, DIAMOND);
    server_stop(&server);
    worker_start(&worker, WORDS("--data", server.data));
    WAIT_UNTIL(strstr(server_log(&worker), "state=succeeded"));
    server_remove(&worker);
    server_restart(&server);
    ck_assert_double_eq(checked_cost(&server, id), DIAMOND_COST);
}
END_TEST

START_TEST(wrong_flags_are_wrong_usage)
{
    static const struct {
        const char *flag, *value, *complaint;
    } cases[] = {
        {"--listen", "8080", "not \"8080\""},
        {"--listen", "localhost:70000", "not \"localhost:70000\""},
        {"--max-body", "1X", "not \"1X\""},
        {"--cbc-memory", "0", "not \"0\""},
        {"--max-nodes", "-1", "at least 1, not -1"},
        {"--tls-key", "key.pem", "--tls-cert"},
    };
    /* This server locks the data folder, so a wrongly accepted flag cannot start a second one. */
    server_start(&server, NULL);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct outcome outcome = run_program(
            WORDS(MBSP, "serve", "--data", server.data, cases[i].flag, cases[i].value), NULL);
        ck_assert_msg(outcome.status == 2, "%s: %s", cases[i].flag, outcome.err);
        assert_contains(outcome.err, cases[i].complaint);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, a_second_server_does_not_share_the_port);
    tcase_add_test(tests, a_killed_cbc_child_does_not_fail_its_job);
    tcase_add_test(tests, no_child_outlives_a_killed_server);
    tcase_add_test(tests, reaching_the_time_limit_is_success);
    tcase_add_test(tests, a_full_disk_gives_503_and_harms_nothing);
    tcase_add_test(tests, a_long_job_yields_to_a_waiting_owner_and_goes_on);
    tcase_add_test(tests, metrics_count_and_pass_promtool);
    tcase_add_test(tests, the_log_has_a_line_for_each_request_and_state);
    tcase_add_test(tests, the_json_log_is_json_whatever_users_send);
    tcase_add_test(tests, a_worker_solves_what_a_front_end_has_queued);
    tcase_add_test(tests, wrong_flags_are_wrong_usage);
}
