/* Takes workers back for a starved owner: one who has nothing running, and has waited for
 * `yield_after` seconds. One running job of another owner is ordered to yield. It stores its best
 * schedule and goes back to the queue, and the next claim then serves the starved owner first.
 *
 * The job is taken from the owner who is last in fair-share order, which is the one with the most
 * workers. If none of that owner's jobs can yield, the owner before is tried, and so on. */
#include "server/store/attempts.h"

#include "server/store/internal/fair_share.h"
#include "server/store/internal/transition.h"

/* The seconds that a yield is given to take effect. A starved owner gets at most one yield in this
 * time, and a job with no more time left than this is left to finish. */
static const double YIELD_SECONDS = 1;

/* Locks the owner's job of the lowest priority, and then the newest, among those that can yield. A
 * job can yield if all of these hold:
 *
 *   - It has no stop order yet.
 *   - It will have a schedule to go on from. Either it has stored an incumbent, or it has left the
 *     first stage, after which a run that is stopped delivers one.
 *   - Its attempt has run for `yield_after` seconds.
 *   - It is not about to reach its time limit. */
static bool lock_job_to_yield(struct mbsp_sql_session *session, const char *owner,
                              double yield_after, struct mbsp_locked_job *job)
{
    mbsp_sql_query(session,
                   MBSP_SELECT_LOCKED_JOB
                   "WHERE state = 'running' AND owner = $1 AND stop_order = 0"
                   " AND (incumbents > 0 OR stage NOT IN ('', $4))"
                   " AND claimed_at <= {now} - $2 AND time_limit - elapsed > $3"
                   " ORDER BY priority, number DESC LIMIT 1 {lock_or_skip}",
                   mbsp_sql_text(owner), mbsp_sql_real(yield_after), mbsp_sql_real(YIELD_SECONDS),
                   mbsp_sql_text(MBSP_FIRST_STAGE));
    return mbsp_next_locked_job(session, job);
}

/* Records that a job yields for this starved owner now. Returns false if one did so less than
 * YIELD_SECONDS ago. So of several processes that see the same starved owner, only one acts. */
static bool reserve_yield_for(struct mbsp_sql_session *session, const char *owner)
{
    mbsp_sql_query(session,
                   "UPDATE owners SET yielded_to_at = {now}"
                   " WHERE name = $1 AND abs({now} - yielded_to_at) >= $2 RETURNING name",
                   mbsp_sql_text(owner), mbsp_sql_real(YIELD_SECONDS));
    return mbsp_sql_next_row(session);
}

bool mbsp_store_order_yield(struct mbsp_store *store, double yield_after, struct mbsp_error *error)
{
    struct mbsp_store_write write;
    struct mbsp_fair_share shares;
    struct mbsp_sql_session *session = mbsp_store_write_begin(&write, store, error);
    mbsp_fair_share_query(session, 1, &shares);
    if (mbsp_fair_share_promote_starved(&shares, yield_after)) {
        struct mbsp_locked_job job;
        /* The starved owner is now at index 0. */
        size_t donor = shares.count - 1;
        while (donor > 0 && !lock_job_to_yield(session, shares.at[donor].owner, yield_after, &job))
            donor--;
        if (donor > 0 && reserve_yield_for(session, shares.at[0].owner))
            mbsp_order_stop(&write, &job, MBSP_STOP_ORDER_YIELD);
    }
    mbsp_fair_share_release(&shares);
    return mbsp_store_write_end(&write);
}
