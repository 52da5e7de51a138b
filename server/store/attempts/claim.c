/* Chooses the next job for a process that has free workers, and begins an attempt at it.
 *
 * The owners are tried in fair-share order (internal/fair_share.h), with a starved owner first. An
 * owner's next job is the one with the highest priority, and among those the oldest. If that job
 * fits the free workers, it is claimed. If it is too wide, there are two cases:
 *
 *   - The owner has nothing running. Then nothing is claimed, so that free workers add up until the
 *     job fits. Once the owner is starved, other owners' jobs are made to yield for it.
 *   - The owner has jobs running. Then nothing will yield, and reserved workers could stand idle
 *     for as long as the longest job runs. So the claim backfills with a narrow, short job of the
 *     same owner or, if there is none, goes on to the next owner.
 *
 * Several processes can claim at once, since each skips the jobs that another has locked. */
#include "server/store/attempts.h"

#include "server/store/internal/fair_share.h"
#include "server/store/internal/transition.h"

/* After this many crashes a job is isolated: its attempt takes up all the process's workers. */
static const int ISOLATE_AFTER_CRASHES = MBSP_MAX_CRASHES - 1;

static void start_attempt(struct mbsp_store_write *write, const struct mbsp_locked_job *job,
                          const struct mbsp_attempt *attempt)
{
    mbsp_sql_query(&write->session,
                   "UPDATE jobs SET attempt = $2, process = $3, workers = $4, claimed_at = {now},"
                   " lease_until = {now} + $5 WHERE number = $1",
                   mbsp_sql_integer(job->number), mbsp_sql_integer(attempt->number),
                   mbsp_sql_text(write->store->process_name), mbsp_sql_integer(attempt->workers),
                   mbsp_sql_real(attempt->lease));
    mbsp_transition(write, job, MBSP_EVENT_CLAIM, NULL, NULL);
}

/* Locks the next queued job of the owner $1, among those that meet the further condition. */
#define SELECT_NEXT_JOB(condition)                                            \
    MBSP_SELECT_LOCKED_JOB "WHERE state = 'queued' AND owner = $1 " condition \
                           " ORDER BY priority DESC, number LIMIT 1 {lock_or_skip}"

/* The attempt that claiming this job would begin. */
static struct mbsp_attempt next_attempt(const struct mbsp_locked_job *job,
                                        const struct mbsp_claim_request *request)
{
    int threads = job->threads < request->workers ? job->threads : request->workers;
    bool isolated = job->crash_count >= ISOLATE_AFTER_CRASHES;
    struct mbsp_attempt attempt = {.number = job->attempt + 1,
                                   .threads = threads,
                                   .workers = isolated ? request->workers : threads,
                                   .lease = request->lease};
    memcpy(attempt.id, job->id, sizeof attempt.id);
    return attempt;
}

/* Locks a job that may pass the owner's next job, which is too wide. It must fit the free workers,
 * need no isolation, and have no more time left than the owner's running job with the most time
 * left. Going by time limits, it is then over by the time that all those running jobs are. */
static bool lock_backfill_job(struct mbsp_sql_session *session, const char *owner, int free_workers,
                              struct mbsp_locked_job *job)
{
    mbsp_sql_query(session,
                   SELECT_NEXT_JOB("AND threads <= $2 AND strikes < $3 AND time_limit - elapsed <="
                                   " (SELECT max(time_limit - elapsed) FROM jobs"
                                   "  WHERE state = 'running' AND owner = $1)"),
                   mbsp_sql_text(owner), mbsp_sql_integer(free_workers),
                   mbsp_sql_integer(ISOLATE_AFTER_CRASHES));
    return mbsp_next_locked_job(session, job);
}

/* Returns true if the claim ends with this owner: either one of their jobs was claimed, or the free
 * workers are reserved for them. False means that the next owner should be tried. */
static bool claim_for_owner(struct mbsp_store_write *write, const struct mbsp_owner_share *share,
                            const struct mbsp_claim_request *request, struct mbsp_attempt *attempt)
{
    struct mbsp_locked_job job;
    mbsp_sql_query(&write->session, SELECT_NEXT_JOB(""), mbsp_sql_text(share->owner));
    if (!mbsp_next_locked_job(&write->session, &job))
        return false;

    if (next_attempt(&job, request).workers > request->free_workers) {
        if (share->busy_workers == 0)
            return true; /* reserves the free workers */
        if (!lock_backfill_job(&write->session, share->owner, request->free_workers, &job))
            return false;
    }
    *attempt = next_attempt(&job, request);
    start_attempt(write, &job, attempt);
    return true;
}

bool mbsp_store_claim(struct mbsp_store *store, const struct mbsp_claim_request *request,
                      struct mbsp_attempt *attempt, struct mbsp_error *error)
{
    *attempt = (struct mbsp_attempt){0};
    struct mbsp_store_write write;
    struct mbsp_fair_share shares;
    mbsp_fair_share_query(mbsp_store_write_begin(&write, store, error), 1, &shares);
    mbsp_fair_share_promote_starved(&shares, request->yield_after);
    for (size_t i = 0; i < shares.count; i++)
        if (shares.at[i].queued_jobs > 0 &&
            claim_for_owner(&write, &shares.at[i], request, attempt))
            break;
    mbsp_fair_share_release(&shares);
    return mbsp_store_write_end(&write);
}
