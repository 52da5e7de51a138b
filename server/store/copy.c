/* `mbsp migrate`: copies a whole store into another, row by row, so that the two can be of
 * different engines. It reads one snapshot of the source and writes the target atomically. */
#include "server/store/store.h"

#include "server/store/internal/write.h"

struct table {
    const char *select, *insert;
};

/* Opening has migrated both stores to the newest schema, so their columns agree. `jobs` comes
 * before the tables that refer to it. `processes` is not copied, since it lists who uses this
 * database. */
#define TABLE(name)                                                     \
    {                                                                   \
        "SELECT * FROM " name, "INSERT INTO " name " VALUES ({values})" \
    }
static const struct table TABLES[] = {
    TABLE("jobs"), TABLE("parts"), TABLE("incumbents"), TABLE("owners"), TABLE("tokens"),
};

/* A failure of either session fails `to`; the two share one error. */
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

/* Fails unless the target has no jobs and no tokens. Owners may be left over from deleted jobs, and
 * are removed so that they cannot clash with the copied ones. */
static void prepare_target(struct mbsp_sql_session *session)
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
    struct mbsp_store_write write;
    mbsp_sql_session_open(&from, &source->bulk_readers, "{begin_snapshot}", error);
    if (from.failed)
        return mbsp_sql_session_close(&from);

    struct mbsp_sql_session *to = mbsp_store_write_begin(&write, target, error);
    if (target->is_postgres)
        mbsp_sql_query_plain(to, "LOCK TABLE owners, jobs, tokens IN EXCLUSIVE MODE");
    prepare_target(to);
    for (size_t i = 0; i < sizeof TABLES / sizeof *TABLES && !to->failed; i++)
        copy_table(&from, to, &TABLES[i]);
    to->failed |= !mbsp_sql_session_close(&from);

    /* No process runs the copied jobs, so end their leases; they are then requeued as orphans. */
    mbsp_sql_query_plain(to, "UPDATE jobs SET lease_until = 0 WHERE state = 'running'");
    /* New jobs must be numbered after the copied ones. */
    if (target->is_postgres)
        mbsp_sql_query_plain(
            to, "SELECT setval(pg_get_serial_sequence('jobs', 'number'), max(number)) FROM jobs");
    mbsp_sql_query_plain(to, "SELECT count(*) FROM jobs");
    *jobs = mbsp_sql_next_row(to) ? mbsp_sql_take_integer(to) : 0;
    return mbsp_store_write_end(&write);
}
