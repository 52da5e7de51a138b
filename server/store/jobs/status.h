/* Reads a job's status within a session that is already open. A submission uses this to see the job
 * that its own transaction has just inserted. */
#ifndef MBSP_SERVER_STORE_JOBS_STATUS_H
#define MBSP_SERVER_STORE_JOBS_STATUS_H

#include "api/job_status.h"
#include "server/store/sql/session.h"

/* Fills a zeroed status, or fails the session. Release the status in either case. */
void mbsp_query_status(struct mbsp_sql_session *session, const char *id,
                       struct mbsp_job_status *status);

#endif
