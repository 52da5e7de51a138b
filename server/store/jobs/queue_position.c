/* Estimates queue positions in two steps. A job's rank is the number of its owner's queued jobs
 * that go before it: those of higher priority, and the older ones of the same priority. Its
 * position then adds the other owners' jobs that go before it, if the owners are served
 * round-robin. */
#include "server/store/jobs/queue_position.h"

#include "server/store/internal/fair_share.h"

/* Returns the rank of jobs[index]. The queued jobs before it in the array must have their ranks in
 * `queue_position`. If one of them has the same owner and priority, only the jobs between the two
 * are counted. So a whole page of a long queue costs little more than one job. */
static int64_t query_rank(struct mbsp_sql_session *session, const struct mbsp_job_status *jobs,
                          int index)
{
    const struct mbsp_job_status *job = &jobs[index], *newer = NULL;
    for (int i = index - 1; i >= 0 && !newer; i--)
        if (jobs[i].state == MBSP_JOB_QUEUED && strcmp(jobs[i].owner, job->owner) == 0 &&
            jobs[i].queue_options.priority == job->queue_options.priority)
            newer = &jobs[i];

#define COUNT_QUEUED "SELECT count(*) FROM jobs WHERE state = 'queued' AND owner = $1 "
    mbsp_sql_query(session,
                   newer ? COUNT_QUEUED "AND priority = $2 AND number >= $3 AND number < $4"
                         : "SELECT (" COUNT_QUEUED "AND priority > $2) +"
                           " (" COUNT_QUEUED "AND priority = $2 AND number < $3)",
                   mbsp_sql_text(job->owner), mbsp_sql_integer(job->queue_options.priority),
                   mbsp_sql_integer(job->number), mbsp_sql_integer(newer ? newer->number : 0));
#undef COUNT_QUEUED
    int64_t count = mbsp_sql_next_row(session) ? mbsp_sql_take_integer(session) : 0;
    return newer ? newer->queue_position - count : count;
}

/* The job runs in round rank + 1 of the round-robin. Before it starts, each owner who is earlier in
 * the fair-share order has had rank + 1 rounds, and each later owner has had `rank`. In each round
 * an owner starts one job, for as long as they have any queued. */
static int64_t position_of(const struct mbsp_fair_share *shares, const char *owner, int64_t rank)
{
    int64_t ahead = rank, rounds = rank + 1;
    for (size_t i = 0; i < shares->count; i++) {
        if (strcmp(shares->at[i].owner, owner) == 0)
            rounds = rank;
        else
            ahead += shares->at[i].queued_jobs < rounds ? shares->at[i].queued_jobs : rounds;
    }
    return ahead + 1;
}

void mbsp_query_queue_positions(struct mbsp_sql_session *session, struct mbsp_job_status *jobs,
                                int count)
{
    /* The first pass leaves each job's rank in `queue_position`, and the second converts it. */
    int64_t max_rank = -1;
    for (int i = 0; i < count && !session->failed; i++) {
        if (jobs[i].state == MBSP_JOB_QUEUED) {
            jobs[i].queue_position = query_rank(session, jobs, i);
            max_rank = jobs[i].queue_position > max_rank ? jobs[i].queue_position : max_rank;
        }
    }
    if (max_rank < 0)
        return;

    struct mbsp_fair_share shares;
    mbsp_fair_share_query(session, max_rank + 1, &shares);
    for (int i = 0; i < count && !session->failed; i++)
        if (jobs[i].state == MBSP_JOB_QUEUED)
            jobs[i].queue_position = position_of(&shares, jobs[i].owner, jobs[i].queue_position);
    mbsp_fair_share_release(&shares);
}
