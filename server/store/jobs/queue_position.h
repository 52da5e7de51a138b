/* Estimates where queued jobs stand in the queue. The estimate assumes that the owners are served
 * round-robin, one job each, in their present fair-share order. It is exact for a single owner. */
#ifndef MBSP_SERVER_STORE_JOBS_QUEUE_POSITION_H
#define MBSP_SERVER_STORE_JOBS_QUEUE_POSITION_H

#include "api/job_status.h"
#include "server/store/sql/session.h"

/* Sets `queue_position` in those of the jobs that are queued. They must be sorted newest first. */
void mbsp_query_queue_positions(struct mbsp_sql_session *session, struct mbsp_job_status *jobs,
                                int count);

#endif
