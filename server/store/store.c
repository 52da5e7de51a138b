#include "server/store/folder.h"
#include "server/store/internal.h"
#include "server/store/sql/postgres.h"
#include "server/store/sql/sqlite.h"

#include <sodium.h>
#include <unistd.h>

enum {
    PROBE_BYTES = 256 * 1024
};

static struct mbsp_store *create(const struct mbsp_store_config *config)
{
    struct mbsp_store *store = calloc(1, sizeof *store);
    char *address =
        config->database ? strdup(config->database) : mbsp_folder_database(config->data);
    if (!store || !address) {
        free(store);
        free(address);
        return NULL;
    }
    store->shared = config->database != NULL;
    store->address = address;
    store->log = config->log;
    store->folder_lock = -1;
    pthread_mutex_init(&store->subscribers_lock, NULL);
    mbsp_random_id(store->process);

    const struct mbsp_sql_engine *engine = store->shared ? &mbsp_sql_postgres : &mbsp_sql_sqlite;
    mbsp_sql_pool_init(&store->readers, engine, address, engine->max_readers);
    mbsp_sql_pool_init(&store->bulk_readers, engine, address, engine->max_readers);
    mbsp_sql_pool_init(&store->writers, engine, address, engine->max_writers);
    return store;
}

static bool enter_folder(struct mbsp_store *store, const struct mbsp_store_config *config,
                         struct mbsp_error *error)
{
    if (config->must_exist && access(store->address, F_OK) != 0)
        return mbsp_fail(error, MBSP_ENOTFOUND, "%s is no data folder: there is no %s",
                         config->data, store->address);
    if (!mbsp_folder_create(config->data, error))
        return false;
    if (config->serving)
        store->folder_lock = mbsp_folder_lock(config->data, error);
    return !config->serving || store->folder_lock >= 0;
}

struct mbsp_store *mbsp_store_open(const struct mbsp_store_config *config, struct mbsp_error *error)
{
    if (sodium_init() < 0) {
        mbsp_error_set(error, MBSP_EINTERNAL, "libsodium cannot start");
        return NULL;
    }
    struct mbsp_store *store = create(config);
    if (!store) {
        mbsp_fail_memory(error);
        return NULL;
    }
    if ((store->shared || enter_folder(store, config, error)) &&
        mbsp_schema_migrate(store, error) &&
        (!store->shared || !config->serving || mbsp_changes_listen(store, error)))
        return store;
    mbsp_store_close(store);
    return NULL;
}

void mbsp_store_close(struct mbsp_store *store)
{
    if (!store)
        return;
    mbsp_notification_receiver_stop(store->listener);
    mbsp_sql_pool_release(&store->readers);
    mbsp_sql_pool_release(&store->bulk_readers);
    mbsp_sql_pool_release(&store->writers);
    if (store->folder_lock >= 0)
        close(store->folder_lock);
    pthread_mutex_destroy(&store->subscribers_lock);
    free(store->address);
    free(store);
}

static bool probe_reading(struct mbsp_store *store, struct mbsp_error *error)
{
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, NULL, error);
    mbsp_sql_query_plain(&session, "SELECT version FROM schema_version");
    if (store->shared) {
        mbsp_sql_query_plain(&session,
                             "SELECT 1 WHERE current_setting('transaction_read_only') = 'on'");
        if (mbsp_sql_next_row(&session))
            mbsp_sql_fail(&session, MBSP_EUNAVAILABLE, "the database is read-only");
    }
    return mbsp_sql_session_close(&session);
}

/* Writes as much as a fair-sized job takes, in bytes that do not compress. */
static bool probe_writing(struct mbsp_store *store, struct mbsp_error *error)
{
    unsigned char *filler = malloc(PROBE_BYTES);
    if (!filler)
        return mbsp_fail_memory(error);
    randombytes_buf(filler, PROBE_BYTES);

    struct mbsp_write write;
    struct mbsp_sql_session *session = mbsp_write_begin(&write, store, error);
    mbsp_sql_query(session, "UPDATE probe SET filler = $1", mbsp_sql_blob(filler, PROBE_BYTES));
    bool ok = mbsp_write_end(&write);
    if (ok)
        atomic_store(&store->write_failed, false);
    free(filler);
    return ok;
}

bool mbsp_store_ready(struct mbsp_store *store, struct mbsp_error *error)
{
    return (store->shared || mbsp_folder_check(store->address, error)) &&
           probe_reading(store, error) &&
           (!atomic_load(&store->write_failed) || probe_writing(store, error));
}
