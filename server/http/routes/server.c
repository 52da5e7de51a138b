/* GET /v1/server: tells callers who they are, how busy the workers are, how many jobs are in each
 * state, and which limits apply to a job. */
#include "api/documents/server.h"
#include "server/http/exchange/body.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"

static bool describe_server(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_store_counts counts;
    if (!mbsp_store_count(exchange->context->store, &counts, error))
        return false;
    const struct mbsp_server_description description = {
        .user = exchange->caller.name,
        .admin = exchange->caller.admin,
        .workers = counts.workers,
        .busy_workers = counts.busy_workers,
        .jobs = counts.jobs,
        .job_limits = mbsp_body_job_limits(exchange->limits),
        .queued_jobs_limit = exchange->limits->queued,
    };
    mbsp_doc_write_line(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE),
                        mbsp_server_document(&description));
    return true;
}

const struct mbsp_route mbsp_route_server = {
    .method = "GET",
    .path = "/v1/server",
    .handle_in_pool = describe_server,
    .pool = MBSP_POOL_READ,
};
