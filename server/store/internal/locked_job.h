/* Locks a job's row and reads the columns on which a change of its state depends. The row stays
 * locked until the transaction ends, so no other transaction can change what was read. PostgreSQL
 * locks the row itself; SQLite runs only one writing transaction at a time. */
#ifndef MBSP_SERVER_STORE_INTERNAL_LOCKED_JOB_H
#define MBSP_SERVER_STORE_INTERNAL_LOCKED_JOB_H

#include "server/store/attempts.h"
#include "server/store/sql/session.h"

struct mbsp_locked_job {
    int64_t number; /* the row's primary key */
    char id[MBSP_JOB_ID_SIZE];
    enum mbsp_job_state state;
    int attempt; /* the number of the job's latest attempt; 0 if it has never run */
    /* The column `strikes`. A claim adds 1 in case its attempt crashes, and an attempt that ends in
     * good order takes that back. */
    int crash_count;
    int threads;                     /* how many the job asks for */
    int incumbents;                  /* how many improvements of its cost are stored */
    enum mbsp_stop_order stop_order; /* whether the running attempt has been told to stop */
    double cost;                     /* of the best stored schedule, or NAN */
};

/* The start of a query for locked jobs. Add the conditions, and the placeholder {lock} or
 * {lock_or_skip}, which sql/dialect.h explains. */
#define MBSP_SELECT_LOCKED_JOB \
    "SELECT number, id, state, attempt, strikes, threads, incumbents, stop_order, cost FROM jobs "

/* Reads the next row of such a query. False if there is none, or if the session has failed. */
bool mbsp_next_locked_job(struct mbsp_sql_session *session, struct mbsp_locked_job *job);

/* Locks the job with this id, and waits if another transaction has it locked. False if the session
 * has failed, or if there is no such job, which does not fail the session. */
bool mbsp_lock_job(struct mbsp_sql_session *session, const char *id, struct mbsp_locked_job *job);

#endif
