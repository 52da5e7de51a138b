/* The store's periodic work: requeuing the running jobs of dead processes, deleting old jobs, and
 * recording which processes are alive. On PostgreSQL several processes do this at once, so each
 * skips the rows that another has locked. */
#include "server/store/maintenance.h"

#include "server/store/internal/transition.h"

/* The most jobs that one transaction deletes, so that it does not hold up other writes for long. */
static const int EXPIRY_BATCH = 20;

/* Locks a running job whose process is dead, if there is one. On PostgreSQL the row's lock keeps a
 * late report from renewing the lease between this check and the job's change of state. */
static bool lock_orphan(struct mbsp_store_write *write, struct mbsp_locked_job *job)
{
    struct mbsp_sql_session *session = &write->session;
    if (write->store->is_postgres)
        mbsp_sql_query_plain(
            session, MBSP_SELECT_LOCKED_JOB
            "WHERE state = 'running' AND lease_until < {now} LIMIT 1 {lock_or_skip}");
    else
        mbsp_sql_query(session,
                       MBSP_SELECT_LOCKED_JOB "WHERE state = 'running' AND process <> $1 LIMIT 1",
                       mbsp_sql_text(write->store->process_name));
    return mbsp_next_locked_job(session, job);
}

/* The crash count includes this crash already, since each claim adds one in advance. */
static void record_crash(struct mbsp_store_write *write, const struct mbsp_locked_job *job)
{
    struct mbsp_error failure;
    mbsp_error_set(&failure, MBSP_ECRASHED,
                   "the server died %d times while it ran this job, without any progress between",
                   job->crash_count);
    bool is_last = job->crash_count >= MBSP_MAX_CRASHES;
    mbsp_transition(write, job, is_last ? MBSP_EVENT_LAST_CRASH : MBSP_EVENT_CRASH, NULL, &failure);
}

/* Each job gets a transaction of its own, because a write publishes only one change. */
bool mbsp_store_requeue_orphans(struct mbsp_store *store, struct mbsp_error *error)
{
    for (bool found = true; found;) {
        struct mbsp_store_write write;
        struct mbsp_locked_job job;
        mbsp_store_write_begin(&write, store, error);
        found = lock_orphan(&write, &job);
        if (found)
            record_crash(&write, &job);
        if (!mbsp_store_write_end(&write))
            return false;
    }
    return true;
}

bool mbsp_store_expire(struct mbsp_store *store, double age, int *count, struct mbsp_error *error)
{
    struct mbsp_store_write write;
    struct mbsp_sql_session *session = mbsp_store_write_begin(&write, store, error);
    mbsp_sql_query(
        session,
        "WITH expired AS (SELECT number FROM jobs WHERE finished_at < {now} - $1"
        "  ORDER BY finished_at LIMIT $2 {lock_or_skip})"
        " DELETE FROM jobs WHERE number IN (SELECT number FROM expired) RETURNING number",
        mbsp_sql_real(age), mbsp_sql_integer(EXPIRY_BATCH));
    for (*count = 0; mbsp_sql_next_row(session);)
        ++*count;
    return mbsp_store_write_end(&write);
}

bool mbsp_store_announce_workers(struct mbsp_store *store, int workers, double seconds,
                                 struct mbsp_error *error)
{
    if (!store->is_postgres) {
        atomic_store(&store->workers, workers);
        return true;
    }
    struct mbsp_store_write write;
    struct mbsp_sql_session *session = mbsp_store_write_begin(&write, store, error);
    mbsp_sql_query(session,
                   "INSERT INTO processes VALUES ($1, $2, {now} + $3) ON CONFLICT (name)"
                   " DO UPDATE SET workers = excluded.workers, alive_until = excluded.alive_until",
                   mbsp_sql_text(store->process_name), mbsp_sql_integer(workers),
                   mbsp_sql_real(seconds));
    /* Forget the processes that have stopped announcing themselves. */
    mbsp_sql_query_plain(session,
                         "DELETE FROM processes WHERE name IN"
                         " (SELECT name FROM processes WHERE alive_until < {now} {lock_or_skip})");
    return mbsp_store_write_end(&write);
}
