/* Cancelling and deleting a job. */
#include "server/store/transition.h"
#include "server/store/turns.h"

static bool expect_locked_job(struct mbsp_sql_session *session, const char *id,
                              struct mbsp_locked_job *job)
{
    return mbsp_lock_job(session, id, job) || mbsp_fail_no_job(session, id);
}

bool mbsp_store_cancel(struct mbsp_store *store, const char *id, struct mbsp_error *error)
{
    struct mbsp_write write;
    struct mbsp_locked_job job;
    if (expect_locked_job(mbsp_write_begin(&write, store, error), id, &job)) {
        if (job.state == MBSP_JOB_QUEUED)
            mbsp_transition(&write, &job, MBSP_EVENT_CANCEL, NULL, NULL);
        else if (job.state == MBSP_JOB_RUNNING)
            mbsp_order_stop(&write, &job, MBSP_ORDER_CANCEL);
    }
    return mbsp_write_end(&write);
}

bool mbsp_store_delete(struct mbsp_store *store, const char *id, struct mbsp_error *error)
{
    struct mbsp_write write;
    struct mbsp_locked_job job;
    struct mbsp_sql_session *session = mbsp_write_begin(&write, store, error);
    if (expect_locked_job(session, id, &job)) {
        if (job.state == MBSP_JOB_RUNNING)
            mbsp_turns_charge(session, job.number);
        mbsp_sql_query(session, "DELETE FROM jobs WHERE number = $1", mbsp_sql_integer(job.number));
        mbsp_write_note(&write, id, MBSP_CHANGE_DELETED);
        write.state = "deleted";
    }
    return mbsp_write_end(&write);
}
