/* What a server on a data folder keeps when it is stopped or killed. */
#include "e2e/chaos.h"
#include "e2e/jobs.h"
#include "support/suite.h"

static const char *const ONE_WORKER[] = {"--workers", "1", NULL};

/* Waits until the job's elapsed time exceeds that in the status `earlier`, which shows that a
 * worker is solving it. Returns the new status. */
static json_t *await_more_time(const struct server *server, const char *id, const json_t *earlier)
{
    WAIT_UNTIL(number_at(job_status(server, id), "elapsed") > number_at(earlier, "elapsed"));
    return job_status(server, id);
}

START_TEST(killed_server_goes_on_from_the_best_stored_schedule)
{
    struct server server;
    server_start(&server, ONE_WORKER);
    const char *running = submit_job(&server, FOR_EVER, layered_job(120));
    json_t *before = await_incumbents(&server, running, 2);
    const char *queued = submit_job(&server, QUICKLY, DIAMOND);
    server_kill(&server);

    server_restart(&server);
    WAIT_UNTIL(strstr(server_log(&server), "reason=rescued"));
    json_t *after = await_more_time(&server, running, job_status(&server, running));
    ck_assert_str_eq(text_at(after, "started_at"), text_at(before, "started_at"));
    ck_assert_double_gt(number_at(after, "elapsed"), number_at(before, "elapsed"));
    ck_assert_double_eq(number_at(after, "baseline_cost"), number_at(before, "baseline_cost"));
    ck_assert_double_le(checked_cost(&server, running), number_at(before, "cost"));

    cancel_job(&server, running);
    ck_assert_double_eq(number_at(await_end(&server, queued), "cost"), DIAMOND_COST);
    server_remove(&server);
}
END_TEST

/* Three crashes without progress fail a job. A stop must not add to that crash count. */
START_TEST(sigterm_never_counts_as_a_crash)
{
    struct server server;
    server_start(&server, ONE_WORKER);
    const char *id = submit_job(&server, FOR_EVER, layered_job(60));
    for (int round = 0; round < 4; round++) {
        WAIT_UNTIL(job_is(&server, id, "running"));
        double cost = number_at(await_incumbents(&server, id, 1), "cost");
        server_stop(&server);
        server_restart(&server);
        ck_assert_double_le(checked_cost(&server, id), cost);
    }
    ck_assert_int_eq(occurrences(server_log(&server), "reason=shutdown"), 4);
    ck_assert_int_eq(occurrences(server_log(&server), "reason=rescued"), 0);
    server_remove(&server);
}
END_TEST

START_TEST(second_server_on_a_folder_is_refused)
{
    struct server server;
    server_start(&server, NULL);
    struct outcome second =
        run_program(WORDS(MBSP, "serve", "--listen", "127.0.0.1:0", "--data", server.data), NULL);
    ck_assert_int_eq(second.status, 1);
    assert_contains(second.err, "in use by another server");
    server_remove(&server);
}
END_TEST

START_TEST(backup_of_a_live_server_can_be_served)
{
    struct server server, restored;
    server_start(&server, NULL);
    const char *id = submit_job(&server, FOR_EVER, layered_job(60));
    json_t *before = await_incumbents(&server, id, 1);
    const char *copy = text_of("%s/copy", server.folder);
    struct outcome backup = run_program(WORDS(MBSP, "backup", "--data", server.data, copy), NULL);
    ck_assert_msg(backup.status == 0, "%s", backup.err);

    server_start(&restored, WORDS("--data", copy));
    ck_assert_double_le(checked_cost(&restored, id), number_at(before, "cost"));
    await_more_time(&restored, id, job_status(&restored, id));
    server_remove(&restored);
    server_remove(&server);
}
END_TEST

START_TEST(random_kills_under_load_lose_nothing)
{
    run_chaos(NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, killed_server_goes_on_from_the_best_stored_schedule);
    tcase_add_test(tests, sigterm_never_counts_as_a_crash);
    tcase_add_test(tests, second_server_on_a_folder_is_refused);
    tcase_add_test(tests, backup_of_a_live_server_can_be_served);
    tcase_add_test(tests, random_kills_under_load_lose_nothing);
    allow_for_chaos(tests);
}
