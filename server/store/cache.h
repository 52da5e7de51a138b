/* Reusing the result of an identical job that succeeded. A new job gets copies, so it outlives the
 * earlier one. */
#ifndef MBSP_SERVER_STORE_CACHE_H
#define MBSP_SERVER_STORE_CACHE_H

#include "server/store/draft.h"
#include "server/store/transition.h"

struct mbsp_cache_hit {
    int64_t job;  /* its number; 0 for a miss */
    bool answers; /* some such job had as much time as the new one asks for */
    char stop_reason[MBSP_SHORT_NAME_SIZE];
};

/* Finds the cheapest result, and keeps it from being deleted until the transaction ends. */
struct mbsp_cache_hit mbsp_cache_find(struct mbsp_sql_session *session,
                                      const struct mbsp_job_draft *draft);

/* Ends the new job with the hit's result, or makes that its start. */
void mbsp_cache_apply(struct mbsp_write *write, const struct mbsp_cache_hit *hit,
                      const struct mbsp_locked_job *job);

#endif
