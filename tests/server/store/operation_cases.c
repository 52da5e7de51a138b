/* Tokens, the schema, the data folder, expiry, a full disk, and copies. */
#include "server/store/cases.h"
#include "server/store/internal/write.h"
#include "server/store/tokens.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>

static const unsigned char FIRST_HASH[MBSP_HASH_SIZE] = {1}, SECOND_HASH[MBSP_HASH_SIZE] = {2};

START_TEST(tokens_work_until_revoked_and_leave_a_trace)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct mbsp_token token;
    bool any;
    ck_assert(mbsp_store_has_tokens(store, &any, &error) && !any);
    assert_done(mbsp_store_add_token(store, "ann", true, FIRST_HASH, &error));
    assert_refused(mbsp_store_add_token(store, "ann", false, SECOND_HASH, &error), MBSP_ECONFLICT);
    assert_refused(mbsp_store_find_token(store, SECOND_HASH, &token, &error), MBSP_ENOTFOUND);
    ck_assert(mbsp_store_find_token(store, FIRST_HASH, &token, &error) && token.admin);
    ck_assert_str_eq(token.name, "ann");

    assert_done(mbsp_store_revoke_token(store, "ann", &error));
    assert_refused(mbsp_store_revoke_token(store, "ann", &error), MBSP_ENOTFOUND);
    assert_refused(mbsp_store_find_token(store, FIRST_HASH, &token, &error), MBSP_ENOTFOUND);
    ck_assert(mbsp_store_has_tokens(store, &any, &error) && any);

    struct mbsp_tokens tokens;
    assert_done(mbsp_store_add_token(store, "ann", false, SECOND_HASH, &error));
    assert_done(mbsp_store_list_tokens(store, &tokens, &error));
    ck_assert(tokens.count == 2 && tokens.at[0].revoked_at > 0 && isnan(tokens.at[1].revoked_at));
    free(tokens.at);
}
END_TEST

START_TEST(newer_schema_is_refused)
{
    struct mbsp_error error;
    struct mbsp_store_write write;
    mbsp_sql_query_plain(mbsp_store_write_begin(&write, open_store(_i), &error),
                         "INSERT INTO schema_version VALUES (1000)");
    assert_done(mbsp_store_write_end(&write));
    struct mbsp_store_config config = store_config(_i);
    config.serving = false;
    assert_refused(mbsp_store_open(&config, &error), MBSP_ECONFLICT);
    ck_assert_ptr_nonnull(strstr(error.text, "version 1000"));
}
END_TEST

static void *open_and_return(void *config)
{
    struct mbsp_error error;
    return mbsp_store_open(config, &error);
}

START_TEST(stores_that_open_together_migrate_once)
{
    struct mbsp_store_config config = store_config(_i);
    config.serving = false;
    pthread_t threads[4];
    for (int i = 0; i < 4; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, open_and_return, &config), 0);
    for (int i = 0; i < 4; i++) {
        void *store = NULL;
        pthread_join(threads[i], &store);
        ck_assert_ptr_nonnull(store);
        mbsp_store_close(store);
    }
}
END_TEST

START_TEST(data_folder_takes_one_server_and_any_visitor)
{
    struct mbsp_store *store = open_store(SQLITE);
    struct mbsp_error error;
    struct mbsp_token token;
    struct mbsp_store_config config = store_config(SQLITE);
    assert_refused(mbsp_store_open(&config, &error), MBSP_ECONFLICT);
    config.serving = false;
    struct mbsp_store *visitor = mbsp_store_open(&config, &error);
    assert_done(visitor && mbsp_store_add_token(visitor, "ann", false, FIRST_HASH, &error));
    mbsp_store_close(visitor);
    assert_done(mbsp_store_find_token(store, FIRST_HASH, &token, &error));
}
END_TEST

START_TEST(malformed_url_is_not_echoed)
{
    struct mbsp_error error;
    struct mbsp_store_config config = {.database = "postgres://ann:secret@[nowhere"};
    assert_refused(mbsp_store_open(&config, &error), MBSP_EINVALID);
    ck_assert_ptr_null(strstr(error.text, "secret"));
}
END_TEST

START_TEST(reads_do_not_wait_for_a_write)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct job job = run_job(store, small_job(""), 5);
    struct mbsp_store_write write;
    mbsp_sql_query_plain(mbsp_store_write_begin(&write, store, &error), "DELETE FROM jobs");
    ck_assert_double_eq(status_of(store, job.id)->cost, 5);
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BEST), 5);
    assert_done(mbsp_store_write_end(&write));
}
END_TEST

static int64_t query_number(struct mbsp_store *store, const char *sql)
{
    struct mbsp_error error;
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, NULL, &error);
    mbsp_sql_query_plain(&session, sql);
    int64_t number = mbsp_sql_next_row(&session) ? mbsp_sql_take_integer(&session) : -1;
    assert_done(mbsp_sql_session_close(&session));
    return number;
}

START_TEST(only_old_finished_jobs_expire_and_leave_nothing)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    int count;
    run_job(store, small_job(""), 5);
    struct job queued = submit(store, small_job(""));
    ck_assert(mbsp_store_expire(store, 1000, &count, &error) && count == 0);
    ck_assert(mbsp_store_expire(store, 0, &count, &error) && count == 1);
    assert_done(mbsp_store_delete(store, queued.id, &error));
    ck_assert_int_eq(query_number(store, "SELECT count(*) FROM parts"), 0);
    ck_assert_int_eq(query_number(store, "SELECT count(*) FROM incumbents"), 0);
}
END_TEST

START_TEST(space_of_expired_jobs_is_reused)
{
    struct mbsp_store *store = open_store(SQLITE);
    struct mbsp_error error;
    struct mbsp_submission submission = small_job("");
    char name[50000] = {0};
    submission.name = memset(name, 'x', sizeof name - 1);
    int64_t pages[5];
    for (int round = 0, count; round < 5; round++) {
        run_job(store, submission, 5);
        assert_done(mbsp_store_expire(store, 0, &count, &error));
        pages[round] = query_number(store, "PRAGMA page_count");
    }
    ck_assert_int_eq(pages[4], pages[0]);
}
END_TEST

START_TEST(full_disk_refuses_writes_and_harms_nothing)
{
    struct mbsp_store *store = open_store(SQLITE);
    struct mbsp_error error;
    struct mbsp_job_status status;
    struct mbsp_submission submission = small_job("");
    struct job job = run_job(store, submission, 5);

    char path[128];
    struct stat log;
    struct rlimit roomy;
    snprintf(path, sizeof path, "%s/data/mbsp.db-wal", test_folder());
    ck_assert(stat(path, &log) == 0 && getrlimit(RLIMIT_FSIZE, &roomy) == 0);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){(rlim_t)log.st_size + 5000, roomy.rlim_max});
    assert_refused(mbsp_store_submit(store, &submission, &status, &error), MBSP_EUNAVAILABLE);
    mbsp_job_status_release(&status);
    assert_refused(mbsp_store_ready(store, &error), MBSP_EUNAVAILABLE);
    ck_assert_double_eq(stored_cost(store, job.id, MBSP_SCHEDULE_BEST), 5);

    setrlimit(RLIMIT_FSIZE, &roomy);
    assert_done(mbsp_store_ready(store, &error));
    run_job(store, submission, 4);
    ck_assert_int_eq(query_number(reopen_store(SQLITE), "SELECT count(*) FROM jobs"), 2);
}
END_TEST

START_TEST(backup_of_a_live_store_is_a_data_folder)
{
    struct mbsp_store *store = open_store(SQLITE);
    struct mbsp_error error;
    struct job job = run_job(store, small_job(""), 5);
    char folder[128];
    snprintf(folder, sizeof folder, "%s/backups/monday", test_folder());
    struct mbsp_store_config config = {.data = folder, .serving = true, .must_exist = true};
    assert_refused(mbsp_store_open(&config, &error), MBSP_ENOTFOUND);
    assert_done(mbsp_store_backup(store, folder, &error));
    assert_refused(mbsp_store_backup(store, folder, &error), MBSP_ECONFLICT);

    struct mbsp_store *copy = mbsp_store_open(&config, &error);
    assert_done(copy);
    ck_assert_double_eq(stored_cost(copy, job.id, MBSP_SCHEDULE_BEST), 5);
    mbsp_store_close(copy);
}
END_TEST

START_TEST(copy_into_postgres_is_whole)
{
    struct mbsp_store *source = open_store(SQLITE);
    struct mbsp_error error;
    struct mbsp_submission plain = small_job("ann"), keyed = plain;
    keyed.idempotency_key = "key";
    keyed.name = "named";
    struct job done = run_job(source, plain, 5), running = submit(source, keyed);
    struct mbsp_attempt attempt = claim(source, 1, 1);
    report(source, &attempt, 9, MBSP_ATTEMPT_RUNNING);
    assert_done(mbsp_store_add_token(source, "ann", false, FIRST_HASH, &error));

    int64_t jobs;
    struct mbsp_store_config config = store_config(POSTGRES);
    struct mbsp_store *target = mbsp_store_open(&config, &error);
    assert_done(target && mbsp_store_copy(source, target, &jobs, &error));
    ck_assert_int_eq(jobs, 2);
    assert_refused(mbsp_store_copy(source, target, &jobs, &error), MBSP_ECONFLICT);

    struct mbsp_token token;
    assert_done(mbsp_store_find_token(target, FIRST_HASH, &token, &error));
    ck_assert_double_eq(stored_cost(target, done.id, MBSP_SCHEDULE_BEST), 5);
    ck_assert_int_eq(query_number(target, "SELECT count(*) FROM incumbents"), 3);
    assert_done(mbsp_store_requeue_orphans(target, &error));
    ck_assert_int_eq(status_of(target, running.id)->state, MBSP_JOB_QUEUED);

    plain.queue_options.cache = true;
    struct job replayed = submit(target, keyed), cached = submit(target, plain);
    ck_assert_str_eq(replayed.id, running.id);
    ck_assert(status_of(target, cached.id)->cached);
    mbsp_store_close(target);
}
END_TEST

void add_operation_cases(TCase *tests)
{
    add_engine_test(tests, tokens_work_until_revoked_and_leave_a_trace);
    add_engine_test(tests, newer_schema_is_refused);
    add_engine_test(tests, stores_that_open_together_migrate_once);
    tcase_add_test(tests, data_folder_takes_one_server_and_any_visitor);
    tcase_add_test(tests, malformed_url_is_not_echoed);
    add_engine_test(tests, reads_do_not_wait_for_a_write);
    add_engine_test(tests, only_old_finished_jobs_expire_and_leave_nothing);
    tcase_add_test(tests, space_of_expired_jobs_is_reused);
    tcase_add_test(tests, full_disk_refuses_writes_and_harms_nothing);
    tcase_add_test(tests, backup_of_a_live_store_is_a_data_folder);
    tcase_add_test(tests, copy_into_postgres_is_whole);
}
