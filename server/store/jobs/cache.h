/* The result cache: a new job reuses the result of an identical job that has succeeded. There is no
 * separate table; the cache is a lookup of jobs by their `job_hash`. That hash covers the owner,
 * the instance, the start, the options apart from the time limit and the priority, and mbsp's
 * version.
 *
 * The cheapest result among the identical jobs is used, in one of two ways:
 *
 *   - If any of those jobs had at least the new job's time limit, the new job succeeds at once with
 *     a copy of that result. This is a full hit.
 *   - Otherwise the new job is queued, with that result as its start and its lower bound.
 *
 * The new job gets copies, so the earlier one can be deleted. A job that was itself a full hit is
 * never a source, since it did not run for its time limit. */
#ifndef MBSP_SERVER_STORE_JOBS_CACHE_H
#define MBSP_SERVER_STORE_JOBS_CACHE_H

#include "server/store/internal/transition.h"
#include "server/store/jobs/prepared_job.h"

struct mbsp_cache_hit {
    int64_t job;                            /* the number of the earlier job; 0 for a miss */
    bool is_full;                           /* the new job need not run */
    char stop_reason[MBSP_SHORT_NAME_SIZE]; /* the earlier job's */
};

/* Looks the prepared job up, unless its options turn the cache off. The earlier job is locked, so
 * that it cannot be deleted before the transaction ends. */
struct mbsp_cache_hit mbsp_cache_find(struct mbsp_sql_session *session,
                                      const struct mbsp_prepared_job *prepared);

/* Gives the earlier job's result to `job`, which this write has just inserted. `hit` must not be a
 * miss. */
void mbsp_cache_apply(struct mbsp_store_write *write, const struct mbsp_cache_hit *hit,
                      const struct mbsp_locked_job *job);

#endif
