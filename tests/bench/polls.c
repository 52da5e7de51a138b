/* A benchmark of how quickly a server with a token answers, written as Check tests that print their
 * measurements. While all workers are busy, it measures:
 *
 * - the rate of status polls under the load generator wrk, on SQLite and on PostgreSQL;
 * - the memory of 2,000 waiting requests, and how soon they all learn of a cancellation;
 * - the latency of polls while a job of a million nodes is uploaded.
 *
 * On an idle server, it measures the time from a submission to its first incumbent. */
#include "e2e/jobs.h"
#include "e2e/socket.h"
#include "support/postgres.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    WORKERS = 2,
    MANY_JOBS = 1000,       /* that wrk polls one after another */
    ROUNDS = 15,            /* one-second runs of wrk for each load */
    WAITERS = 1000,         /* long polls, and as many event streams */
    SUBMITS = 101,          /* that are timed to their first incumbent */
    MAX_POLLS = 1 << 20,    /* that are timed during the upload */
    UPLOAD_NODES = 1000000, /* in the uploaded job */
};

static struct server server;

static void set_up(void)
{
    setvbuf(stdout, NULL, _IOLBF, 0);
    allow_many_sockets();
    server_start(&server, WORDS("--workers", text_of("%d", WORKERS)));
    server.token = server_add_token(&server, "bench", false);
}

static void tear_down(void)
{
    server_remove(&server);
}

/* Starts an endless job on each worker, and returns the id of one of them. */
static const char *occupy_workers(void)
{
    const char *id = NULL;
    for (int i = 0; i < WORKERS; i++) {
        id = submit_job(&server, FOR_EVER, layered_job(300));
        await_incumbents(&server, id, 2);
    }
    return id;
}

static const char *bearer(void)
{
    return text_of("Authorization: Bearer %s", server.token);
}

static int compare_doubles(const void *a, const void *b)
{
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

static void print_times(const char *what, double *seconds, size_t count)
{
    qsort(seconds, count, sizeof *seconds, compare_doubles);
    printf("%s: median %.1f ms, p99 %.1f ms, worst %.1f ms, of %zu\n", what,
           1000 * seconds[count / 2], 1000 * seconds[count * 99 / 100], 1000 * seconds[count - 1],
           count);
}

static double median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_doubles);
    return values[count / 2];
}

/* One kind of request for wrk, and what was measured in each round. */
struct load {
    const char *what, *path;
    const char *script; /* the file of a Lua script that chooses the paths, or NULL */
    double rates[ROUNDS], p99_ms[ROUNDS];
};

static void run_wrk(struct load *load, int round)
{
    struct outcome wrk =
        run_program(WORDS("wrk", text_of("%s%s", server.url, load->path), "-t1", "-c16", "-d1s",
                          "--latency", "-H", bearer(), load->script ? "-s" : NULL, load->script),
                    NULL);
    ck_assert_msg(wrk.status == 0 && !strstr(wrk.out, "Non-2xx") && !strstr(wrk.out, "errors"),
                  "wrk gave %d: %s%s", wrk.status, wrk.out, wrk.err);
    load->rates[round] = strtod(strstr(wrk.out, "Requests/sec:") + strlen("Requests/sec:"), NULL);
    char *unit; /* wrk prints "us", "ms" or "s" */
    double p99 = strtod(strstr(wrk.out, " 99% ") + strlen(" 99% "), &unit);
    if (*unit == 'u')
        p99 /= 1000;
    load->p99_ms[round] = *unit == 's' ? 1000 * p99 : p99;
}

/* Submits `count` jobs, and writes a Lua script with which wrk polls them one after another.
 * Returns the script's path. */
static const char *script_for_jobs(const char *name, int count)
{
    const char *path = text_of("%s/%s.lua", server.folder, name);
    FILE *script = fopen(path, "w");
    ck_assert_ptr_nonnull(script);
    fputs("local ids = {\n", script);
    for (int i = 0; i < count; i++)
        fprintf(script, "'%s',\n", submit_job(&server, QUICKLY, DIAMOND));
    fputs("}\nlocal requests, last = {}, 0\n"
          "function init()\n"
          "  for i, id in ipairs(ids) do requests[i] = wrk.format('GET', '/v1/jobs/' .. id) end\n"
          "end\n"
          "function request() last = last % #ids + 1 return requests[last] end\n",
          script);
    ck_assert_int_eq(fclose(script), 0);
    return path;
}

static void compare_poll_rates(const char *engine)
{
    /* The first jobs find free workers and end. Those after occupy_workers stay queued. */
    const char *ended = script_for_jobs("ended", MANY_JOBS);
    const char *running = occupy_workers();
    const char *few = script_for_jobs("few", MANY_JOBS / 10);
    const char *many = script_for_jobs("many", MANY_JOBS);
    struct load loads[] = {
        {.what = "/healthz", .path = "/healthz"},
        {.what = "polls of a running job", .path = text_of("/v1/jobs/%s", running)},
        {.what = "polls of 100 queued jobs in turn", .path = "/", .script = few},
        {.what = "polls of 1,000 queued jobs in turn", .path = "/", .script = many},
        {.what = "polls of 1,000 ended jobs in turn", .path = "/", .script = ended},
    };
    /* A rate varies severalfold from one run to the next. The loads therefore alternate in short
     * runs, and the medians are compared. */
    size_t count = sizeof loads / sizeof *loads;
    for (int round = 0; round < ROUNDS; round++)
        for (size_t i = 0; i < count; i++)
            run_wrk(&loads[i], round);

    double health = median(loads[0].rates, ROUNDS);
    for (size_t i = 0; i < count; i++) {
        double rate = median(loads[i].rates, ROUNDS);
        printf("%s, %s: %.0f a second, %.2f of /healthz, p99 %.1f ms\n", engine, loads[i].what,
               rate, rate / health, median(loads[i].p99_ms, ROUNDS));
    }
}

START_TEST(poll_rate)
{
    compare_poll_rates("SQLite");
}
END_TEST

START_TEST(poll_rate_on_postgres)
{
    struct postgres postgres = {0};
    postgres_create(&postgres);
    postgres_start(&postgres);
    const char *url = postgres_new_schema(&postgres);
    server_remove(&server);
    server_start(&server, WORDS("--workers", text_of("%d", WORKERS), "--database", url));
    server.token = database_add_token(url, "bench");
    compare_poll_rates("PostgreSQL");
    server_stop(&server);
    postgres_destroy(&postgres);
}
END_TEST

START_TEST(waiters)
{
    int connections[2 * WAITERS];
    const char *id = occupy_workers();
    double resident = server_metric(&server, "process_resident_memory_bytes");
    for (int i = 0; i < 2 * WAITERS; i++)
        connections[i] =
            socket_get(&server, text_of("/v1/jobs/%s%s", id, i % 2 ? "?wait=300" : "/events"));
    WAIT_UNTIL(server_metric(&server, "mbsp_http_waiting") == 2 * WAITERS);
    double grown = server_metric(&server, "process_resident_memory_bytes") - resident;

    double began = seconds_now();
    cancel_job(&server, id);
    double cancelled = seconds_now() - began;
    for (int i = 0; i < 2 * WAITERS; i++) {
        socket_read(connections[i], "\"state\":\"cancelled\"");
        close(connections[i]);
    }
    printf("%d long polls and %d streams: %.0f MiB; cancel took %.0f ms, all knew after %.0f ms\n",
           WAITERS, WAITERS, grown / 0x1p20, 1000 * cancelled, 1000 * (seconds_now() - began));
}
END_TEST

START_TEST(polls_during_an_upload)
{
    static double seconds[MAX_POLLS];
    const char *id = occupy_workers(), *job = layered_job(UPLOAD_NODES);
    const char *file = text_of("%s/job.json", server.folder);
    ck_assert_int_eq(run_program(WORDS("cp", "/dev/stdin", file), job).status, 0);
    const char *poll = text_of("GET /v1/jobs/%s HTTP/1.1\r\n%s\r\n\r\n", id, bearer());
    int connection = socket_open(&server, "");

    double began = seconds_now();
    pid_t upload = start_program(WORDS("curl", "-fsS", "-o", "/dev/null", "-X", "POST", "-T", file,
                                       "-H", bearer(), text_of("%s/v1/jobs", server.url)),
                                 STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO);
    size_t count = 0;
    do {
        double asked = seconds_now();
        ck_assert(socket_send(connection, poll));
        socket_read(connection, "}\n");
        seconds[count++] = seconds_now() - asked;
        usleep(2000);
    } while (is_alive(upload) && count < MAX_POLLS);
    ck_assert_int_eq(await_program(upload), 0);
    close(connection);
    print_times(text_of("polls while %.0f MB are sent, read and stored, in %.1f s",
                        (double)strlen(job) / 1e6, seconds_now() - began),
                seconds, count);
}
END_TEST

START_TEST(first_incumbent)
{
    double seconds[SUBMITS];
    const char *job = layered_job(60);
    for (int i = 0; i < SUBMITS; i++) {
        double began = seconds_now();
        const char *id = submit_job(&server, "cache=false", job);
        await_incumbents(&server, id, 1);
        seconds[i] = seconds_now() - began;
        cancel_job(&server, id);
    }
    print_times("submit to first incumbent, 60 nodes", seconds, SUBMITS);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, poll_rate);
    tcase_add_test(tests, poll_rate_on_postgres);
    tcase_add_test(tests, waiters);
    tcase_add_test(tests, polls_during_an_upload);
    tcase_add_test(tests, first_incumbent);
}
