#include "server/store/turns.h"

#include "core/array.h"
#include "server/store/internal.h"

/* Service counts half after ten minutes. The abs() is for a clock that is set back. */
#define RECENT_SERVICE "service / (1 + abs({now} - served_at) / 600)"

void mbsp_turns_query(struct mbsp_sql_session *session, int64_t enough, struct mbsp_turns *turns)
{
    *turns = (struct mbsp_turns){0};
    mbsp_sql_query(
        session,
        "SELECT (SELECT count(*) FROM (SELECT 1 FROM jobs WHERE state = 'queued'"
        "   AND owner = owners.name ORDER BY priority DESC, number LIMIT $1) AS waiting),"
        " (SELECT CAST(coalesce(sum(workers), 0) AS BIGINT) FROM jobs"
        "   WHERE state = 'running' AND owner = owners.name) AS running,"
        " {now} - waiting_since, name"
        " FROM owners ORDER BY running, " RECENT_SERVICE ", waiting_since",
        mbsp_sql_integer(enough));
    while (mbsp_sql_next_row(session)) {
        struct mbsp_turn_holder holder = {.queued = mbsp_sql_take_integer(session)};
        holder.running = mbsp_sql_take_integer(session);
        holder.waited = mbsp_sql_take_real(session);
        if (holder.queued == 0 && holder.running == 0)
            continue;
        if (!mbsp_reserve(&turns->at, &turns->capacity, turns->count + 1, sizeof holder)) {
            mbsp_sql_fail_memory(session);
            return;
        }
        holder.owner = mbsp_sql_take_text_copy(session);
        if (holder.owner)
            turns->at[turns->count++] = holder;
    }
}

void mbsp_turns_release(struct mbsp_turns *turns)
{
    for (size_t i = 0; i < turns->count; i++)
        free(turns->at[i].owner);
    free(turns->at);
}

bool mbsp_turns_favour_starved(struct mbsp_turns *turns, double patience)
{
    struct mbsp_turn_holder *starved = NULL;
    for (size_t i = 0; i < turns->count; i++) {
        struct mbsp_turn_holder *holder = &turns->at[i];
        if (holder->running == 0 && holder->waited >= (starved ? starved->waited : patience))
            starved = holder;
    }
    if (!starved)
        return false;
    struct mbsp_turn_holder first = *starved;
    memmove(turns->at + 1, turns->at, (size_t)(starved - turns->at) * sizeof first);
    turns->at[0] = first;
    return true;
}

void mbsp_turns_charge(struct mbsp_sql_session *session, int64_t job)
{
    mbsp_sql_query(session,
                   "UPDATE owners SET service = " RECENT_SERVICE
                   " + workers * abs({now} - claimed_at),"
                   " served_at = {now}, waiting_since = {now}"
                   " FROM jobs WHERE number = $1 AND owners.name = owner",
                   mbsp_sql_integer(job));
}

/* How many of the owner's queued jobs go before jobs[index]. It counts on from the nearest newer
 * one of the same priority, so that a page of a long queue costs little more than one job. */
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

/* The place of an owner's job with this rank, if the owners take one job each in their turn. */
static int64_t position_of(const struct mbsp_turns *turns, const char *owner, int64_t rank)
{
    int64_t ahead = rank, rounds = rank + 1;
    for (size_t i = 0; i < turns->count; i++) {
        if (strcmp(turns->at[i].owner, owner) == 0)
            rounds = rank;
        else
            ahead += turns->at[i].queued < rounds ? turns->at[i].queued : rounds;
    }
    return ahead + 1;
}

void mbsp_query_positions(struct mbsp_sql_session *session, struct mbsp_job_status *jobs, int count)
{
    /* A position holds the job's rank first. */
    int64_t deepest = -1;
    for (int i = 0; i < count && !session->failed; i++) {
        if (jobs[i].state == MBSP_JOB_QUEUED) {
            jobs[i].queue_position = query_rank(session, jobs, i);
            deepest = jobs[i].queue_position > deepest ? jobs[i].queue_position : deepest;
        }
    }
    if (deepest < 0)
        return;

    struct mbsp_turns turns;
    mbsp_turns_query(session, deepest + 1, &turns);
    for (int i = 0; i < count && !session->failed; i++)
        if (jobs[i].state == MBSP_JOB_QUEUED)
            jobs[i].queue_position = position_of(&turns, jobs[i].owner, jobs[i].queue_position);
    mbsp_turns_release(&turns);
}
