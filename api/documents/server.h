/* The document in which a server describes itself to a caller: the answer of GET /v1/server. */
#ifndef MBSP_API_DOCUMENTS_SERVER_H
#define MBSP_API_DOCUMENTS_SERVER_H

#include "api/documents/document.h"
#include "api/job.h"
#include "api/job_status.h"

struct mbsp_server_description {
    const char *user; /* the name of the caller's token; empty on a server without tokens */
    bool admin;       /* the caller may act on the jobs of others */

    int64_t workers, busy_workers;
    const int64_t *jobs; /* how many are in each state, indexed by enum mbsp_job_state */

    struct mbsp_limits job_limits; /* the largest job that the server accepts */
    int queued_jobs_limit;         /* for each owner */
};

json_t *mbsp_server_document(const struct mbsp_server_description *server);

#endif
