/* Counts the store's jobs and workers at one moment, for the metrics and the dashboard. */
#include "server/store/store.h"

#include "server/store/internal/handle.h"
#include "server/store/internal/rows.h"

bool mbsp_store_count(struct mbsp_store *store, struct mbsp_store_counts *counts,
                      struct mbsp_error *error)
{
    *counts = (struct mbsp_store_counts){0};
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, "{begin_snapshot}", error);
    mbsp_sql_query_plain(&session, "SELECT state, count(*) FROM jobs GROUP BY state");
    while (mbsp_sql_next_row(&session)) {
        enum mbsp_job_state state = mbsp_sql_take_state(&session);
        counts->jobs[state] = mbsp_sql_take_integer(&session);
    }
    mbsp_sql_query_plain(
        &session,
        "SELECT (SELECT CAST(sum(workers) AS BIGINT) FROM processes WHERE alive_until >= {now}),"
        " (SELECT CAST(sum(workers) AS BIGINT) FROM jobs WHERE state = 'running'),"
        " (SELECT {now} - min(queued_at) FROM jobs WHERE state = 'queued')");
    if (mbsp_sql_next_row(&session)) {
        /* One term is 0: PostgreSQL has the workers in a table, and SQLite has them in memory. */
        counts->workers = mbsp_sql_take_integer(&session) + atomic_load(&store->workers);
        counts->busy_workers = mbsp_sql_take_integer(&session);
        counts->longest_wait = fmax(mbsp_sql_take_real(&session), 0); /* 0 if none is queued */
    }
    return mbsp_sql_session_close(&session);
}
