/* The chores that every serving process does now and then. */
#include "server/store/transition.h"

static const int EXPIRY_BATCH = 20;

/* The row's lock makes the lease's check and the rescue one step. */
static bool rescue_one(struct mbsp_write *write)
{
    struct mbsp_locked_job job;
    mbsp_sql_query(&write->session,
                   write->store->shared ? MBSP_SELECT_LOCKED_JOB
                       "WHERE state = 'running' AND lease_until < {now} LIMIT 1 {lock_or_skip}"
                                        : MBSP_SELECT_LOCKED_JOB
                       "WHERE state = 'running' AND process <> $1 LIMIT 1",
                   mbsp_sql_text(write->store->process));
    if (!mbsp_next_locked_job(&write->session, &job))
        return false;

    struct mbsp_error failure;
    mbsp_error_set(&failure, MBSP_ECRASHED,
                   "the server died %d times while it ran this job, without any progress between",
                   job.strikes);
    mbsp_transition(write, &job,
                    job.strikes >= MBSP_MAX_STRIKES ? MBSP_EVENT_GIVE_UP : MBSP_EVENT_RESCUE, NULL,
                    &failure);
    return true;
}

bool mbsp_store_rescue(struct mbsp_store *store, struct mbsp_error *error)
{
    for (bool rescued = true; rescued;) {
        struct mbsp_write write;
        mbsp_write_begin(&write, store, error);
        rescued = rescue_one(&write);
        if (!mbsp_write_end(&write))
            return false;
    }
    return true;
}

bool mbsp_store_expire(struct mbsp_store *store, double age, int *count, struct mbsp_error *error)
{
    struct mbsp_write write;
    struct mbsp_sql_session *session = mbsp_write_begin(&write, store, error);
    mbsp_sql_query(
        session,
        "WITH expired AS (SELECT number FROM jobs WHERE finished_at < {now} - $1"
        "  ORDER BY finished_at LIMIT $2 {lock_or_skip})"
        " DELETE FROM jobs WHERE number IN (SELECT number FROM expired) RETURNING number",
        mbsp_sql_real(age), mbsp_sql_integer(EXPIRY_BATCH));
    for (*count = 0; mbsp_sql_next_row(session);)
        ++*count;
    return mbsp_write_end(&write);
}

bool mbsp_store_announce(struct mbsp_store *store, int workers, double seconds,
                         struct mbsp_error *error)
{
    if (!store->shared) {
        atomic_store(&store->workers, workers);
        return true;
    }
    struct mbsp_write write;
    struct mbsp_sql_session *session = mbsp_write_begin(&write, store, error);
    mbsp_sql_query(session,
                   "INSERT INTO processes VALUES ($1, $2, {now} + $3) ON CONFLICT (name)"
                   " DO UPDATE SET workers = excluded.workers, alive_until = excluded.alive_until",
                   mbsp_sql_text(store->process), mbsp_sql_integer(workers),
                   mbsp_sql_real(seconds));
    mbsp_sql_query_plain(session,
                         "DELETE FROM processes WHERE name IN"
                         " (SELECT name FROM processes WHERE alive_until < {now} {lock_or_skip})");
    return mbsp_write_end(&write);
}
