/* Fair share: the order in which the owners of jobs get workers. An owner is the name of the token
 * with which a job was submitted. Owners are sorted by
 *
 *   1. the number of workers that their running jobs take up, fewest first;
 *   2. their recent service, least first;
 *   3. how long they have waited, longest first.
 *
 * Service is measured in worker-seconds, and is charged when an attempt ends. It fades with the
 * time since the owner was last charged:
 *
 *     recent service = service / (1 + (seconds since the last charge) / 600)
 *
 * An owner is starved who has nothing running and has waited for `yield_after` seconds. Such an
 * owner goes before all others, and other owners' jobs are made to yield (attempts/yield.c).
 *
 * Priorities play no part here: they only order the jobs of one owner. */
#ifndef MBSP_SERVER_STORE_INTERNAL_FAIR_SHARE_H
#define MBSP_SERVER_STORE_INTERNAL_FAIR_SHARE_H

#include "server/store/sql/session.h"

struct mbsp_owner_share {
    char *owner;
    int64_t queued_jobs;  /* counted only up to the query's limit */
    int64_t busy_workers; /* that the owner's running jobs take up */
    /* Seconds since the later of two moments: when the owner last submitted a job while having none
     * queued, and when an attempt of theirs last ended. */
    double waited;
};

/* The owners who have jobs queued or running, in fair-share order. */
struct mbsp_fair_share {
    struct mbsp_owner_share *at;
    size_t count, capacity;
};

/* Reads the order. Each owner's queued jobs are counted only up to `count_limit`, which keeps the
 * query cheap when the queue is long. Release the result even if the session fails. */
void mbsp_fair_share_query(struct mbsp_sql_session *session, int64_t count_limit,
                           struct mbsp_fair_share *shares);
void mbsp_fair_share_release(struct mbsp_fair_share *shares);

/* Moves the starved owner who has waited longest to the front. False if no owner is starved. */
bool mbsp_fair_share_promote_starved(struct mbsp_fair_share *shares, double yield_after);

/* Charges the owner of the running job with this number for the attempt that is ending, and
 * restarts the owner's wait. The charge is (workers taken up) * (seconds since the claim). */
void mbsp_fair_share_charge(struct mbsp_sql_session *session, int64_t job);

#endif
