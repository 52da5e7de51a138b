/* Small helpers for queries about jobs: they pass encoded bytes and job states between C and SQL,
 * and turn a missing row into MBSP_ENOTFOUND. */
#ifndef MBSP_SERVER_STORE_INTERNAL_ROWS_H
#define MBSP_SERVER_STORE_INTERNAL_ROWS_H

#include "api/job_status.h"
#include "server/store/codec/bytes.h"
#include "server/store/sql/session.h"

/* Makes a parameter that borrows the buffer. */
static inline struct mbsp_sql_value mbsp_sql_bytes(const struct mbsp_bytes *bytes)
{
    return mbsp_sql_blob(bytes->at, bytes->length);
}

/* Takes the next column, a blob, as input for a decoder. The reader is valid until the next row or
 * query. For NULL, its `at` is NULL. */
static inline struct mbsp_byte_reader mbsp_sql_take_reader(struct mbsp_sql_session *session)
{
    struct mbsp_sql_value value = mbsp_sql_take_value(session);
    return (struct mbsp_byte_reader){.at = value.bytes, .left = value.length};
}

/* Takes the next column as the name of a job state. An unknown name fails the session. */
static inline enum mbsp_job_state mbsp_sql_take_state(struct mbsp_sql_session *session)
{
    char name[MBSP_SHORT_NAME_SIZE];
    enum mbsp_job_state state = MBSP_JOB_FAILED;
    mbsp_sql_take_text(session, name, sizeof name);
    if (!mbsp_job_state_parse(name, &state))
        mbsp_sql_fail(session, MBSP_EINTERNAL, "a job has the unknown state \"%s\"", name);
    return state;
}

/* Fails the session with MBSP_ENOTFOUND, unless it has failed already, and returns false. */
static inline bool mbsp_fail_no_job(struct mbsp_sql_session *session, const char *id)
{
    mbsp_sql_fail(session, MBSP_ENOTFOUND, "there is no job \"%s\"", id);
    return false;
}

/* Moves to the row of a query for the job `id`. If there is no row, it fails as above. */
static inline bool mbsp_expect_job(struct mbsp_sql_session *session, const char *id)
{
    return mbsp_sql_next_row(session) || mbsp_fail_no_job(session, id);
}

#endif
