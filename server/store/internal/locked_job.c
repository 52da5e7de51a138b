/* Reads a job's row under a lock, before its state is changed. */
#include "server/store/internal/locked_job.h"

#include "server/store/internal/ids.h"
#include "server/store/internal/rows.h"

bool mbsp_next_locked_job(struct mbsp_sql_session *session, struct mbsp_locked_job *job)
{
    if (!mbsp_sql_next_row(session))
        return false;
    job->number = mbsp_sql_take_integer(session);
    mbsp_sql_take_text(session, job->id, sizeof job->id);
    job->state = mbsp_sql_take_state(session);
    job->attempt = mbsp_sql_take_int(session);
    job->crash_count = mbsp_sql_take_int(session);
    job->threads = mbsp_sql_take_int(session);
    job->incumbents = mbsp_sql_take_int(session);
    job->stop_order = mbsp_sql_take_int(session);
    job->cost = mbsp_sql_take_real(session);
    return !session->failed;
}

bool mbsp_lock_job(struct mbsp_sql_session *session, const char *id, struct mbsp_locked_job *job)
{
    mbsp_sql_query(session, MBSP_SELECT_LOCKED_JOB "WHERE id = $1 {lock}", mbsp_sql_id(id));
    return mbsp_next_locked_job(session, job);
}
