/* The one place where a job's state changes. */
#ifndef MBSP_SERVER_STORE_TRANSITION_H
#define MBSP_SERVER_STORE_TRANSITION_H

#include "server/store/attempts.h"
#include "server/store/internal.h"

enum mbsp_event {
    MBSP_EVENT_CLAIM,
    MBSP_EVENT_ANSWER_FROM_CACHE,
    MBSP_EVENT_FINISH,
    MBSP_EVENT_FAIL,
    MBSP_EVENT_CANCEL,
    MBSP_EVENT_YIELD,
    MBSP_EVENT_RELEASE, /* its process is shutting down */
    MBSP_EVENT_RESCUE,  /* its process died */
    MBSP_EVENT_GIVE_UP, /* once too often */
};

/* A job's row, which stays locked until the transaction ends. */
struct mbsp_locked_job {
    int64_t number;
    char id[MBSP_JOB_ID_SIZE];
    enum mbsp_job_state state;
    int attempt, strikes, threads, incumbents;
    enum mbsp_order order;
    double cost;
};

#define MBSP_SELECT_LOCKED_JOB \
    "SELECT number, id, state, attempt, strikes, threads, incumbents, stop_order, cost FROM jobs "

/* Takes the next row of a query that starts with the above and ends with a lock. */
bool mbsp_next_locked_job(struct mbsp_sql_session *session, struct mbsp_locked_job *job);

/* False if there is no such job, or if the session has failed. */
bool mbsp_lock_job(struct mbsp_sql_session *session, const char *id, struct mbsp_locked_job *job);

/* Fails the write if the event cannot happen in the job's state. `stop_reason` is for a job that
 * succeeds, and `failure` for one that fails. */
void mbsp_transition(struct mbsp_write *write, const struct mbsp_locked_job *job,
                     enum mbsp_event event, const char *stop_reason,
                     const struct mbsp_error *failure);

/* Asks the worker of a running job to stop it. */
void mbsp_order_stop(struct mbsp_write *write, const struct mbsp_locked_job *job,
                     enum mbsp_order order);

#endif
