/* Reads the fair-share order of the owners, and charges them for their attempts. The table `owners`
 * holds each owner's service and the start of their wait; fair_share.h gives the rules. */
#include "server/store/internal/fair_share.h"

#include "core/array.h"

#include <stdlib.h>

/* After this many seconds an owner's service counts half. After twice as many it counts a third,
 * and so on. */
#define FADE_SECONDS "600"

/* The abs() keeps the divisor at 1 or more if the clock has been set back. */
#define RECENT_SERVICE "service / (1 + abs({now} - served_at) / " FADE_SECONDS ")"

void mbsp_fair_share_query(struct mbsp_sql_session *session, int64_t count_limit,
                           struct mbsp_fair_share *shares)
{
    *shares = (struct mbsp_fair_share){0};
    mbsp_sql_query(
        session,
        "SELECT (SELECT count(*) FROM (SELECT 1 FROM jobs WHERE state = 'queued'"
        "   AND owner = owners.name ORDER BY priority DESC, number LIMIT $1) AS waiting),"
        " (SELECT CAST(coalesce(sum(workers), 0) AS BIGINT) FROM jobs"
        "   WHERE state = 'running' AND owner = owners.name) AS running,"
        " {now} - waiting_since, name"
        " FROM owners ORDER BY running, " RECENT_SERVICE ", waiting_since",
        mbsp_sql_integer(count_limit));
    while (mbsp_sql_next_row(session)) {
        struct mbsp_owner_share share = {.queued_jobs = mbsp_sql_take_integer(session)};
        share.busy_workers = mbsp_sql_take_integer(session);
        share.waited = mbsp_sql_take_real(session);
        if (share.queued_jobs == 0 && share.busy_workers == 0)
            continue;
        if (!mbsp_reserve(&shares->at, &shares->capacity, shares->count + 1, sizeof share)) {
            mbsp_sql_fail_memory(session);
            return;
        }
        share.owner = mbsp_sql_take_text_copy(session);
        if (share.owner)
            shares->at[shares->count++] = share;
    }
}

void mbsp_fair_share_release(struct mbsp_fair_share *shares)
{
    for (size_t i = 0; i < shares->count; i++)
        free(shares->at[i].owner);
    free(shares->at);
}

bool mbsp_fair_share_promote_starved(struct mbsp_fair_share *shares, double yield_after)
{
    struct mbsp_owner_share *starved = NULL;
    for (size_t i = 0; i < shares->count; i++) {
        struct mbsp_owner_share *share = &shares->at[i];
        if (share->busy_workers == 0 && share->waited >= (starved ? starved->waited : yield_after))
            starved = share;
    }
    if (!starved)
        return false;
    struct mbsp_owner_share first = *starved;
    memmove(shares->at + 1, shares->at, (size_t)(starved - shares->at) * sizeof first);
    shares->at[0] = first;
    return true;
}

void mbsp_fair_share_charge(struct mbsp_sql_session *session, int64_t job)
{
    mbsp_sql_query(session,
                   "UPDATE owners SET service = " RECENT_SERVICE
                   " + workers * abs({now} - claimed_at),"
                   " served_at = {now}, waiting_since = {now}"
                   " FROM jobs WHERE number = $1 AND owners.name = owner",
                   mbsp_sql_integer(job));
}
