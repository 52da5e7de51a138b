/* The store as a whole: its schema, its data folder, a full disk, backups and copies. */
#include "server/store/fixture.h"
#include "server/store/internal/write.h"
#include "server/store/tokens.h"

#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>

static const unsigned char TOKEN_HASH[MBSP_HASH_SIZE] = {1};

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
    assert_done(visitor && mbsp_store_add_token(visitor, "ann", false, TOKEN_HASH, &error));
    mbsp_store_close(visitor);
    assert_done(mbsp_store_find_token(store, TOKEN_HASH, &token, &error));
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

START_TEST(full_disk_refuses_writes_and_harms_nothing)
{
    struct mbsp_store *store = open_store(SQLITE);
    struct mbsp_error error;
    struct mbsp_job_status status;
    struct mbsp_submission submission = small_job("");
    struct job job = run_job(store, submission, 5);

    /* A limit on the size of files acts as a full disk: the write-ahead log can hardly grow.
     */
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
    assert_done(mbsp_store_add_token(source, "ann", false, TOKEN_HASH, &error));

    int64_t jobs;
    struct mbsp_store_config config = store_config(POSTGRES);
    struct mbsp_store *target = mbsp_store_open(&config, &error);
    assert_done(target && mbsp_store_copy(source, target, &jobs, &error));
    ck_assert_int_eq(jobs, 2);
    assert_refused(mbsp_store_copy(source, target, &jobs, &error), MBSP_ECONFLICT);

    struct mbsp_token token;
    assert_done(mbsp_store_find_token(target, TOKEN_HASH, &token, &error));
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

void add_tests(TCase *tests)
{
    add_store_fixtures(tests);
    add_engine_test(tests, newer_schema_is_refused);
    add_engine_test(tests, stores_that_open_together_migrate_once);
    tcase_add_test(tests, data_folder_takes_one_server_and_any_visitor);
    tcase_add_test(tests, malformed_url_is_not_echoed);
    add_engine_test(tests, reads_do_not_wait_for_a_write);
    tcase_add_test(tests, full_disk_refuses_writes_and_harms_nothing);
    tcase_add_test(tests, backup_of_a_live_store_is_a_data_folder);
    tcase_add_test(tests, copy_into_postgres_is_whole);
}
