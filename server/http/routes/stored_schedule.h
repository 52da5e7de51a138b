/* Reads the schedule that a request names with its job's id and the parameter `which`, together
 * with that job's input. */
#ifndef MBSP_SERVER_HTTP_ROUTES_STORED_SCHEDULE_H
#define MBSP_SERVER_HTTP_ROUTES_STORED_SCHEDULE_H

#include "server/http/exchange/exchange.h"
#include "server/store/jobs.h"

struct mbsp_stored_schedule {
    struct mbsp_job_input input;
    struct mbsp_schedule schedule;
    bool final; /* the job had ended when the schedule was read */
};

/* Release `stored` whether this succeeds or not. */
bool mbsp_stored_schedule_read(struct mbsp_exchange *exchange, struct mbsp_stored_schedule *stored,
                               struct mbsp_error *error);

void mbsp_stored_schedule_release(struct mbsp_stored_schedule *stored);

#endif
