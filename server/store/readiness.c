/* The readiness check behind /readyz: could a job be stored now? The check is normally cheap, and
 * only reads. But once a write has failed, for instance on a full disk, each check also tries a
 * write of its own, until one succeeds. */
#include "server/store/store.h"

#include "server/store/internal/folder.h"
#include "server/store/internal/write.h"

#include <sodium.h>
#include <stdlib.h>

enum {
    PROBE_BYTES = 256 * 1024 /* the size of the test write, about that of a fair-sized job */
};

/* Fails if the database does not answer, or is a PostgreSQL that takes no writes, such as a
 * standby. */
static bool probe_reading(struct mbsp_store *store, struct mbsp_error *error)
{
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, NULL, error);
    mbsp_sql_query_plain(&session, "SELECT version FROM schema_version");
    if (store->is_postgres) {
        mbsp_sql_query_plain(&session,
                             "SELECT 1 WHERE current_setting('transaction_read_only') = 'on'");
        if (mbsp_sql_next_row(&session))
            mbsp_sql_fail(&session, MBSP_EUNAVAILABLE, "the database is read-only");
    }
    return mbsp_sql_session_close(&session);
}

/* Overwrites the one row of the table `probe`. The bytes are random, so that the database cannot
 * compress them. */
static bool probe_writing(struct mbsp_store *store, struct mbsp_error *error)
{
    unsigned char *noise = malloc(PROBE_BYTES);
    if (!noise)
        return mbsp_fail_memory(error);
    randombytes_buf(noise, PROBE_BYTES);

    struct mbsp_store_write write;
    struct mbsp_sql_session *session = mbsp_store_write_begin(&write, store, error);
    mbsp_sql_query(session, "UPDATE probe SET filler = $1", mbsp_sql_blob(noise, PROBE_BYTES));
    bool ok = mbsp_store_write_end(&write);
    if (ok)
        atomic_store(&store->write_failed, false);
    free(noise);
    return ok;
}

bool mbsp_store_ready(struct mbsp_store *store, struct mbsp_error *error)
{
    return (store->is_postgres || mbsp_folder_check_database(store->address, error)) &&
           probe_reading(store, error) &&
           (!atomic_load(&store->write_failed) || probe_writing(store, error));
}
