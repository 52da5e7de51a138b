/* What the files of the store share, and nobody else sees. */
#ifndef MBSP_SERVER_STORE_INTERNAL_H
#define MBSP_SERVER_STORE_INTERNAL_H

#include "server/store/codec/codec.h"
#include "server/store/jobs.h"
#include "server/store/sql/notifications.h"
#include "server/store/sql/session.h"

#include <stdlib.h>

struct mbsp_store {
    bool shared; /* PostgreSQL: other processes may run jobs too */
    char *address;
    char process[MBSP_JOB_ID_SIZE]; /* names this opening of the store in the jobs that it runs */
    const struct mbsp_log *log;
    struct mbsp_sql_pool readers, writers;
    struct mbsp_sql_pool
        bulk_readers; /* of graphs and schedules, so that polls never wait for those */
    int folder_lock;
    atomic_bool write_failed; /* and no probe has succeeded since */
    atomic_int workers;       /* unless shared */

    struct mbsp_notification_receiver *listener;
    pthread_mutex_t subscribers_lock;
    struct mbsp_subscriber *subscribers;
};

/* The large parts of a job, by their `kind` in the table `parts`. A job whose best schedule is the
 * baseline's has no MBSP_PART_BEST. */
enum mbsp_part {
    MBSP_PART_DAG = 1,
    MBSP_PART_START = 2,
    MBSP_PART_BASELINE = 3,
    MBSP_PART_BEST = 4,
};

/* A transaction that changes one job at most. Once it is committed, the change is logged and
 * subscribers hear of it. */
struct mbsp_write {
    struct mbsp_sql_session session;
    struct mbsp_store *store;
    enum mbsp_change change;
    char id[MBSP_JOB_ID_SIZE];  /* empty while there is no change to tell of */
    const char *state, *reason; /* static; NULL while there is nothing to log */
};

/* Returns the write's session. */
struct mbsp_sql_session *mbsp_write_begin(struct mbsp_write *write, struct mbsp_store *store,
                                          struct mbsp_error *error);
void mbsp_write_note(struct mbsp_write *write, const char *id, enum mbsp_change change);
bool mbsp_write_end(struct mbsp_write *write);

/* Starts relaying the changes that any process makes to a shared store. */
bool mbsp_changes_listen(struct mbsp_store *store, struct mbsp_error *error);

bool mbsp_schema_migrate(struct mbsp_store *store, struct mbsp_error *error);

void mbsp_random_id(char id[MBSP_JOB_ID_SIZE]);

/* An id as a parameter. What cannot be an id is NULL, which matches no job. */
struct mbsp_sql_value mbsp_sql_id(const char *id);

static inline bool mbsp_fail_no_job(struct mbsp_sql_session *session, const char *id)
{
    mbsp_sql_fail(session, MBSP_ENOTFOUND, "there is no job \"%s\"", id);
    return false;
}

/* Moves to the row of a query for this job, or fails the session. */
static inline bool mbsp_expect_job(struct mbsp_sql_session *session, const char *id)
{
    return mbsp_sql_next_row(session) || mbsp_fail_no_job(session, id);
}

void mbsp_query_status(struct mbsp_sql_session *session, const char *id,
                       struct mbsp_job_status *status);

/* Sets the queue_position of the queued ones among these jobs, which come newest first. */
void mbsp_query_positions(struct mbsp_sql_session *session, struct mbsp_job_status *jobs,
                          int count);

/* The job's part of the highest kind from `least` to `most`. MBSP_ECONFLICT if it has none. */
void mbsp_query_schedule(struct mbsp_sql_session *session, const char *id, enum mbsp_part least,
                         enum mbsp_part most, struct mbsp_schedule *schedule, bool *final);

/* Stores or replaces a part, unless the bytes are empty. */
void mbsp_put_part(struct mbsp_sql_session *session, int64_t job, enum mbsp_part kind,
                   const struct mbsp_bytes *bytes);

static inline struct mbsp_sql_value mbsp_sql_bytes(const struct mbsp_bytes *bytes)
{
    return mbsp_sql_blob(bytes->at, bytes->length);
}

static inline struct mbsp_byte_reader mbsp_sql_take_reader(struct mbsp_sql_session *session)
{
    struct mbsp_sql_value value = mbsp_sql_take_value(session);
    return (struct mbsp_byte_reader){.at = value.bytes, .left = value.length};
}

enum mbsp_job_state mbsp_sql_take_state(struct mbsp_sql_session *session);

#endif
