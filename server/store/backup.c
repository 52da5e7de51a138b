/* `mbsp backup`: copies a SQLite store into a new data folder. VACUUM INTO writes a compact copy of
 * one consistent moment, and does not hold up a server that is using the store. */
#include "server/store/store.h"

#include "server/store/internal/folder.h"
#include "server/store/internal/handle.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool write_snapshot(struct mbsp_store *store, const char *file, struct mbsp_error *error)
{
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->bulk_readers, NULL, error);
    mbsp_sql_query(&session, "VACUUM INTO $1", mbsp_sql_text(file));
    return mbsp_sql_session_close(&session);
}

/* Writes the copy under a temporary name and then renames it, so that an interrupted backup never
 * looks like a database. */
static bool write_backup(struct mbsp_store *store, const char *folder, const char *database,
                         struct mbsp_error *error)
{
    char *partial = NULL;
    if (asprintf(&partial, "%s.partial", database) < 0)
        return mbsp_fail_memory(error);
    unlink(partial);
    bool ok = write_snapshot(store, partial, error) && mbsp_folder_install(folder, partial, error);
    if (!ok)
        unlink(partial);
    free(partial);
    return ok;
}

bool mbsp_store_backup(struct mbsp_store *store, const char *folder, struct mbsp_error *error)
{
    if (store->is_postgres)
        return mbsp_fail(error, MBSP_EINVALID, "back up PostgreSQL with pg_dump");
    char *database = mbsp_folder_database(folder);
    if (!database)
        return mbsp_fail_memory(error);
    bool ok =
        access(database, F_OK) == 0
            ? mbsp_fail(error, MBSP_ECONFLICT, "%s exists already", database)
            : mbsp_folder_create(folder, error) && write_backup(store, folder, database, error);
    free(database);
    return ok;
}
