/* The state machine of jobs, and the one place where a job's state changes. A caller locks the job
 * and names what has happened to it, and a table in transition.c gives the new state.
 *
 *   from      event                    to
 *   queued    CLAIM                    running
 *   queued    CACHE_HIT                succeeded
 *   queued    CANCEL                   cancelled
 *   running   FINISH                   succeeded
 *   running   FAIL, LAST_CRASH         failed
 *   running   CANCEL                   cancelled
 *   running   YIELD, SHUTDOWN, CRASH   queued
 *
 * server/store/attempts.h explains attempts, leases, stop orders and crashes. */
#ifndef MBSP_SERVER_STORE_INTERNAL_TRANSITION_H
#define MBSP_SERVER_STORE_INTERNAL_TRANSITION_H

#include "server/store/internal/locked_job.h"
#include "server/store/internal/write.h"

enum mbsp_transition_event {
    MBSP_EVENT_CLAIM,      /* a process begins an attempt */
    MBSP_EVENT_CACHE_HIT,  /* a new job gets the result of an identical earlier one */
    MBSP_EVENT_FINISH,     /* the run came to its own end */
    MBSP_EVENT_FAIL,       /* the run ended with an error */
    MBSP_EVENT_CANCEL,     /* a user cancelled the job */
    MBSP_EVENT_YIELD,      /* the attempt has stopped, to free its workers for another owner */
    MBSP_EVENT_SHUTDOWN,   /* the attempt has stopped, because its process is shutting down */
    MBSP_EVENT_CRASH,      /* the attempt's process has died */
    MBSP_EVENT_LAST_CRASH, /* likewise, and the job's crash count has reached MBSP_MAX_CRASHES */
};

/* Moves the job to its next state, and sets the write's change and log line. If an attempt ends,
 * its owner is charged for it. A job that has been ordered to cancel is cancelled whatever the
 * event. An event that cannot happen in the job's state fails the write.
 *
 * `stop_reason` is stored only if the job succeeds, and `failure` only if it fails; otherwise they
 * may be NULL. */
void mbsp_transition(struct mbsp_store_write *write, const struct mbsp_locked_job *job,
                     enum mbsp_transition_event event, const char *stop_reason,
                     const struct mbsp_error *failure);

/* Writes an order to yield or to cancel into a running job's row, and has the write tell the
 * subscribers. The job stays running until its attempt ends. */
void mbsp_order_stop(struct mbsp_store_write *write, const struct mbsp_locked_job *job,
                     enum mbsp_stop_order order);

#endif
