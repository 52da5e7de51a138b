/* Handing out workers: claiming the next job, and taking a worker back for a starved owner. */
#include "server/store/transition.h"
#include "server/store/turns.h"

/* Seconds that a yield has to take effect before the same owner gets another. */
static const double YIELD_PAUSE = 1;

static void start_attempt(struct mbsp_write *write, const struct mbsp_locked_job *job,
                          const struct mbsp_attempt *attempt)
{
    mbsp_sql_query(&write->session,
                   "UPDATE jobs SET attempt = $2, process = $3, workers = $4, claimed_at = {now},"
                   " lease_until = {now} + $5 WHERE number = $1",
                   mbsp_sql_integer(job->number), mbsp_sql_integer(attempt->number),
                   mbsp_sql_text(write->store->process), mbsp_sql_integer(attempt->workers),
                   mbsp_sql_real(attempt->lease));
    mbsp_transition(write, job, MBSP_EVENT_CLAIM, NULL, NULL);
}

#define SELECT_NEXT_JOB(condition)                                            \
    MBSP_SELECT_LOCKED_JOB "WHERE state = 'queued' AND owner = $1 " condition \
                           " ORDER BY priority DESC, number LIMIT 1 {lock_or_skip}"

static struct mbsp_attempt plan_attempt(const struct mbsp_locked_job *job,
                                        const struct mbsp_offer *offer)
{
    int threads = job->threads < offer->workers ? job->threads : offer->workers;
    bool suspect = job->strikes >= MBSP_MAX_STRIKES - 1;
    struct mbsp_attempt attempt = {.number = job->attempt + 1,
                                   .threads = threads,
                                   .workers = suspect ? offer->workers : threads,
                                   .lease = offer->lease};
    memcpy(attempt.id, job->id, sizeof attempt.id);
    return attempt;
}

/* A job that fits the free workers and ends before the owner's running ones must. It cannot delay a
 * wide job that waits for those. */
static bool lock_filler(struct mbsp_sql_session *session, const char *owner, int free_workers,
                        struct mbsp_locked_job *job)
{
    mbsp_sql_query(session,
                   SELECT_NEXT_JOB("AND threads <= $2 AND strikes < $3 AND time_limit - elapsed <="
                                   " (SELECT max(time_limit - elapsed) FROM jobs"
                                   "  WHERE state = 'running' AND owner = $1)"),
                   mbsp_sql_text(owner), mbsp_sql_integer(free_workers),
                   mbsp_sql_integer(MBSP_MAX_STRIKES - 1));
    return mbsp_next_locked_job(session, job);
}

/* True if the owner's turn settles the claim, with a job or without. */
static bool take_turn(struct mbsp_write *write, const struct mbsp_turn_holder *holder,
                      const struct mbsp_offer *offer, struct mbsp_attempt *attempt)
{
    struct mbsp_locked_job job;
    mbsp_sql_query(&write->session, SELECT_NEXT_JOB(""), mbsp_sql_text(holder->owner));
    if (!mbsp_next_locked_job(&write->session, &job))
        return false;

    /* Free workers are saved up only for an owner with nothing running, for whom jobs will yield.
     * Otherwise they could stand idle for as long as the longest job runs. */
    if (plan_attempt(&job, offer).workers > offer->free_workers) {
        if (holder->running == 0)
            return true;
        if (!lock_filler(&write->session, holder->owner, offer->free_workers, &job))
            return false;
    }
    *attempt = plan_attempt(&job, offer);
    start_attempt(write, &job, attempt);
    return true;
}

bool mbsp_store_claim(struct mbsp_store *store, const struct mbsp_offer *offer,
                      struct mbsp_attempt *attempt, struct mbsp_error *error)
{
    *attempt = (struct mbsp_attempt){0};
    struct mbsp_write write;
    struct mbsp_turns turns;
    mbsp_turns_query(mbsp_write_begin(&write, store, error), 1, &turns);
    mbsp_turns_favour_starved(&turns, offer->yield_after);
    for (size_t i = 0; i < turns.count; i++)
        if (turns.at[i].queued > 0 && take_turn(&write, &turns.at[i], offer, attempt))
            break;
    mbsp_turns_release(&turns);
    return mbsp_write_end(&write);
}

/* A job can yield once it has had a turn as long as the wait, has a schedule to go on from, and is
 * not about to end anyway. Past its first stage, a job without an incumbent hands one in when it is
 * stopped. */
static bool lock_long_job(struct mbsp_sql_session *session, const char *owner, double yield_after,
                          struct mbsp_locked_job *job)
{
    mbsp_sql_query(session,
                   MBSP_SELECT_LOCKED_JOB
                   "WHERE state = 'running' AND owner = $1 AND stop_order = 0"
                   " AND (incumbents > 0 OR stage NOT IN ('', $4))"
                   " AND claimed_at <= {now} - $2 AND time_limit - elapsed > $3"
                   " ORDER BY priority, number DESC LIMIT 1 {lock_or_skip}",
                   mbsp_sql_text(owner), mbsp_sql_real(yield_after), mbsp_sql_real(YIELD_PAUSE),
                   mbsp_sql_text(MBSP_FIRST_STAGE));
    return mbsp_next_locked_job(session, job);
}

/* Of all the processes that see the same starved owner, one gets true. */
static bool win_yield(struct mbsp_sql_session *session, const char *owner)
{
    mbsp_sql_query(session,
                   "UPDATE owners SET yielded_to_at = {now}"
                   " WHERE name = $1 AND abs({now} - yielded_to_at) >= $2 RETURNING name",
                   mbsp_sql_text(owner), mbsp_sql_real(YIELD_PAUSE));
    return mbsp_sql_next_row(session);
}

bool mbsp_store_make_room(struct mbsp_store *store, double yield_after, struct mbsp_error *error)
{
    struct mbsp_write write;
    struct mbsp_turns turns;
    struct mbsp_sql_session *session = mbsp_write_begin(&write, store, error);
    mbsp_turns_query(session, 1, &turns);
    if (mbsp_turns_favour_starved(&turns, yield_after)) {
        struct mbsp_locked_job job;
        size_t greediest = turns.count - 1;
        while (greediest > 0 &&
               !lock_long_job(session, turns.at[greediest].owner, yield_after, &job))
            greediest--;
        if (greediest > 0 && win_yield(session, turns.at[0].owner))
            mbsp_order_stop(&write, &job, MBSP_ORDER_YIELD);
    }
    mbsp_turns_release(&turns);
    return mbsp_write_end(&write);
}
