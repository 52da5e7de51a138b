/* Cancels and deletes jobs. Neither waits for the process that is running the job. That process is
 * notified, and finds out in its next report that the job is to be cancelled, or is gone. */
#include "server/store/jobs.h"

#include "server/store/internal/fair_share.h"
#include "server/store/internal/rows.h"
#include "server/store/internal/transition.h"

/* Locks the job, or fails the session if there is no such job. */
static bool expect_locked_job(struct mbsp_sql_session *session, const char *id,
                              struct mbsp_locked_job *job)
{
    return mbsp_lock_job(session, id, job) || mbsp_fail_no_job(session, id);
}

bool mbsp_store_cancel(struct mbsp_store *store, const char *id, struct mbsp_error *error)
{
    struct mbsp_store_write write;
    struct mbsp_locked_job job;
    if (expect_locked_job(mbsp_store_write_begin(&write, store, error), id, &job)) {
        if (job.state == MBSP_JOB_QUEUED)
            mbsp_transition(&write, &job, MBSP_EVENT_CANCEL, NULL, NULL);
        else if (job.state == MBSP_JOB_RUNNING)
            mbsp_order_stop(&write, &job, MBSP_STOP_ORDER_CANCEL);
    }
    return mbsp_store_write_end(&write);
}

bool mbsp_store_delete(struct mbsp_store *store, const char *id, struct mbsp_error *error)
{
    struct mbsp_store_write write;
    struct mbsp_locked_job job;
    struct mbsp_sql_session *session = mbsp_store_write_begin(&write, store, error);
    if (expect_locked_job(session, id, &job)) {
        /* Deleting a running job does not spare its owner the charge for it. */
        if (job.state == MBSP_JOB_RUNNING)
            mbsp_fair_share_charge(session, job.number);
        /* The deletion cascades to the job's artifacts and incumbents. */
        mbsp_sql_query(session, "DELETE FROM jobs WHERE number = $1", mbsp_sql_integer(job.number));
        mbsp_store_write_set_change(&write, id, MBSP_CHANGE_DELETED);
        mbsp_store_write_set_log(&write, "deleted", NULL);
    }
    return mbsp_store_write_end(&write);
}
