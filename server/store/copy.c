/* Copying a whole store: into a new data folder, or row by row into another engine. */
#include "server/store/folder.h"
#include "server/store/internal.h"

#include <stdio.h>
#include <unistd.h>

static bool write_snapshot(struct mbsp_store *store, const char *file, struct mbsp_error *error)
{
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->bulk_readers, NULL, error);
    mbsp_sql_query(&session, "VACUUM INTO $1", mbsp_sql_text(file));
    return mbsp_sql_session_close(&session);
}

/* The copy gets its name once it is whole. */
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
    if (store->shared)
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

struct table {
    const char *select, *insert;
};

/* Both stores have the newest schema, so their columns agree. Jobs come before what refers to them,
 * and what says which processes are alive stays behind. */
#define TABLE(name)                                                     \
    {                                                                   \
        "SELECT * FROM " name, "INSERT INTO " name " VALUES ({values})" \
    }
static const struct table TABLES[] = {
    TABLE("jobs"), TABLE("parts"), TABLE("incumbents"), TABLE("owners"), TABLE("tokens"),
};

static void copy_table(struct mbsp_sql_session *from, struct mbsp_sql_session *to,
                       const struct table *table)
{
    mbsp_sql_query_plain(from, table->select);
    while (!to->failed && mbsp_sql_next_row(from)) {
        struct mbsp_sql_value row[MBSP_SQL_MAX_VALUES];
        int count = mbsp_sql_column_count(from);
        for (int i = 0; i < count; i++)
            row[i] = mbsp_sql_take_value(from);
        mbsp_sql_query_values(to, table->insert, row, count);
    }
    to->failed |= from->failed;
}

static void expect_empty(struct mbsp_sql_session *session)
{
    mbsp_sql_query_plain(session, "SELECT 1 FROM jobs UNION ALL SELECT 1 FROM tokens LIMIT 1");
    if (mbsp_sql_next_row(session))
        mbsp_sql_fail(session, MBSP_ECONFLICT,
                      "the database holds jobs or tokens already; use an empty one");
    mbsp_sql_query_plain(session, "DELETE FROM owners");
}

bool mbsp_store_copy(struct mbsp_store *source, struct mbsp_store *target, int64_t *jobs,
                     struct mbsp_error *error)
{
    struct mbsp_sql_session from;
    struct mbsp_write write;
    mbsp_sql_session_open(&from, &source->bulk_readers, "{begin_snapshot}", error);
    if (from.failed)
        return mbsp_sql_session_close(&from);

    struct mbsp_sql_session *to = mbsp_write_begin(&write, target, error);
    if (target->shared)
        mbsp_sql_query_plain(to, "LOCK TABLE owners, jobs, tokens IN EXCLUSIVE MODE");
    expect_empty(to);
    for (size_t i = 0; i < sizeof TABLES / sizeof *TABLES && !to->failed; i++)
        copy_table(&from, to, &TABLES[i]);
    to->failed |= !mbsp_sql_session_close(&from);

    mbsp_sql_query_plain(to, "UPDATE jobs SET lease_until = 0 WHERE state = 'running'");
    if (target->shared)
        mbsp_sql_query_plain(
            to, "SELECT setval(pg_get_serial_sequence('jobs', 'number'), max(number)) FROM jobs");
    mbsp_sql_query_plain(to, "SELECT count(*) FROM jobs");
    *jobs = mbsp_sql_next_row(to) ? mbsp_sql_take_integer(to) : 0;
    return mbsp_write_end(&write);
}
