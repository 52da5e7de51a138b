/* Real processes that share a PostgreSQL database, and what happens when one of them fails. */
#include "e2e/chaos.h"
#include "e2e/jobs.h"
#include "e2e/socket.h"
#include "support/postgres.h"
#include "support/suite.h"

#include <signal.h>
#include <unistd.h>

/* Seconds of silence after which another process may take a worker's job over. The long lease never
 * runs out during a test. */
#define SHORT_LEASE "1"
#define LONG_LEASE "1000"

static struct postgres postgres;
static struct server front_end; /* serves HTTP, and has no workers */

static void set_up(void)
{
    postgres_create(&postgres);
    postgres_start(&postgres);
    server_start(&front_end, WORDS("--database", postgres_new_schema(&postgres), "--workers", "0"));
}

static void tear_down(void)
{
    server_remove(&front_end);
    postgres_destroy(&postgres);
}

static void start_worker(struct server *worker, const char *lease)
{
    worker_start(worker, WORDS("--database", postgres.url, "--workers", "1", "--lease", lease));
}

/* How often this process has taken a job from the queue. */
static int claims_of(const struct server *worker)
{
    return occurrences(server_log(worker), "reason=claimed");
}

static json_t *cancel_and_await_end(const char *id)
{
    cancel_job(&front_end, id);
    return await_end(&front_end, id);
}

START_TEST(everything_works_through_any_server)
{
    struct server other, worker;
    server_start(&other, WORDS("--database", postgres.url, "--workers", "0"));
    const char *token = database_add_token(postgres.url, "ann");
    CALL(&other, .path = "/v1/jobs", .expect = 401);
    front_end.token = other.token = token;

    struct call keyed = {.path = "/v1/jobs?solver=baseline",
                         .body = DIAMOND,
                         .headers = WORDS("Idempotency-Key: once")};
    const char *id = text_at(call_server(&front_end, keyed).json, "id");
    ck_assert_str_eq(text_at(call_server(&other, keyed).json, "id"), id);
    int events = socket_get(&other, text_of("/v1/jobs/%s/events", id));
    socket_read(events, "queued");
    start_worker(&worker, LONG_LEASE);
    const char *stream = socket_read(events, NULL);
    assert_contains(stream, "event: incumbent");
    assert_contains(stream, "succeeded");
    close(events);
    struct reply again = CALL(&other, .path = keyed.path, .body = DIAMOND);
    ck_assert(json_is_true(json_at(again.json, "cached")));

    id = submit_job(&other, FOR_EVER, layered_job(60));
    await_incumbents(&other, id, 1);
    ck_assert_double_eq(number_at(get_json(&front_end, "/v1/server"), "workers.total"), 1);
    ck_assert_str_eq(text_at(cancel_and_await_end(id), "state"), "cancelled");
    server_remove(&worker);
    ck_assert_double_eq(number_at(get_json(&front_end, "/v1/server"), "workers.total"), 0);
    server_remove(&other);
}
END_TEST

START_TEST(the_job_of_a_dead_process_is_taken_over)
{
    struct server first, second;
    start_worker(&first, SHORT_LEASE);
    const char *id = submit_job(&front_end, FOR_EVER, layered_job(120));
    json_t *before = await_incumbents(&front_end, id, 2);
    server_kill(&first);

    start_worker(&second, LONG_LEASE);
    WAIT_UNTIL(claims_of(&second) == 1);
    json_t *after = cancel_and_await_end(id);
    ck_assert_double_gt(number_at(after, "elapsed"), number_at(before, "elapsed"));
    ck_assert_double_le(checked_cost(&front_end, id), number_at(before, "cost"));
    server_remove(&first);
    server_remove(&second);
}
END_TEST

START_TEST(a_frozen_process_cannot_overwrite_its_successor)
{
    struct server frozen, successor;
    start_worker(&frozen, SHORT_LEASE);
    const char *id = submit_job(&front_end, FOR_EVER, layered_job(120));
    await_incumbents(&front_end, id, 1);
    kill(frozen.process, SIGSTOP);
    start_worker(&successor, LONG_LEASE);
    WAIT_UNTIL(claims_of(&successor) == 1);

    /* The successor is busy, so only the woken process can solve a second job. When that job has
     * ended, the woken process must therefore have given up the first. */
    kill(frozen.process, SIGCONT);
    await_end(&front_end, submit_job(&front_end, QUICKLY, DIAMOND));
    server_stop(&frozen);
    ck_assert(job_is(&front_end, id, "running"));
    ck_assert_int_eq(occurrences(server_log(&frozen), "reason=shutdown"), 0);
    double cost = number_at(cancel_and_await_end(id), "cost");
    ck_assert_double_eq(checked_cost(&front_end, id), cost);
    ck_assert_int_eq(claims_of(&successor), 1);
    server_remove(&frozen);
    server_remove(&successor);
}
END_TEST

START_TEST(database_restart_gives_503_and_loses_nothing)
{
    struct server worker;
    start_worker(&worker, LONG_LEASE);
    const char *running = submit_job(&front_end, FOR_EVER, layered_job(120));
    double cost = number_at(await_incumbents(&front_end, running, 1), "cost");
    const char *queued = submit_job(&front_end, QUICKLY, DIAMOND);

    postgres_stop(&postgres);
    struct reply refused = CALL(&front_end, .path = "/v1/jobs", .body = DIAMOND, .expect = 503);
    ck_assert_str_ne(reply_header(refused, "Retry-After"), "");
    CALL(&front_end, .path = text_of("/v1/jobs/%s", running), .expect = 503);
    CALL(&front_end, .path = "/readyz", .expect = 503);
    CALL(&front_end, .path = "/healthz", .expect = 200);
    WAIT_UNTIL(strstr(server_log(&worker), text_of("store_failed id=%s", running)));

    postgres_start(&postgres);
    WAIT_UNTIL(CALL(&front_end, .path = "/readyz").status == 200);
    ck_assert_double_le(number_at(cancel_and_await_end(running), "cost"), cost);
    ck_assert_double_eq(number_at(await_end(&front_end, queued), "cost"), DIAMOND_COST);
    ck_assert_int_eq(claims_of(&worker), 2);
    server_remove(&worker);
}
END_TEST

START_TEST(migrate_moves_a_stopped_folder_into_the_cluster)
{
    struct server single, worker;
    server_start(&single, NULL);
    front_end.token = single.token = server_add_token(&single, "ann", false);
    const char *id = submit_job(&single, FOR_EVER, layered_job(60));
    double cost = number_at(await_incumbents(&single, id, 1), "cost");

    const char *const *migrate =
        WORDS(MBSP, "migrate", "--data", single.data, "--database", postgres.url);
    assert_contains(run_program(migrate, NULL).err, "in use by another server");
    server_kill(&single);
    ck_assert_str_eq(run_program(migrate, NULL).out, "copied 1 job and all tokens\n");
    ck_assert_int_eq(run_program(migrate, NULL).status, 1);

    start_worker(&worker, LONG_LEASE);
    WAIT_UNTIL(claims_of(&worker) == 1);
    ck_assert_double_le(checked_cost(&front_end, id), cost);
    ck_assert_str_eq(text_at(cancel_and_await_end(id), "owner"), "ann");
    server_remove(&single);
    server_remove(&worker);
}
END_TEST

START_TEST(random_kills_under_load_lose_nothing)
{
    server_stop(&front_end); /* the crash test starts its own server */
    run_chaos(WORDS("--database", postgres.url, "--lease", "0.5"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, everything_works_through_any_server);
    tcase_add_test(tests, the_job_of_a_dead_process_is_taken_over);
    tcase_add_test(tests, a_frozen_process_cannot_overwrite_its_successor);
    tcase_add_test(tests, database_restart_gives_503_and_loses_nothing);
    tcase_add_test(tests, migrate_moves_a_stopped_folder_into_the_cluster);
    tcase_add_test(tests, random_kills_under_load_lose_nothing);
    allow_for_chaos(tests);
}
