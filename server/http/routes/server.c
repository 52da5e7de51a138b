#include "api/documents/server.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/transport/upload.h"

static bool describe_server(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    const struct mbsp_server_config *config = &exchange->server->config;
    struct mbsp_store_counts counts;
    if (!mbsp_store_count(config->store, &counts, error))
        return false;
    const struct mbsp_server_limits *limits = &config->limits;
    const struct mbsp_server_description description = {
        .user = exchange->caller.name,
        .admin = exchange->caller.admin,
        .workers = counts.workers,
        .busy_workers = counts.busy_workers,
        .jobs = counts.jobs,
        .job_limits = {.bytes = mbsp_upload_max_size(limits),
                       .nodes = limits->nodes,
                       .edges = limits->edges,
                       .processors = limits->processors,
                       .time_limit = limits->time_limit},
        .queued_jobs_limit = limits->queued,
    };
    mbsp_doc_write_line(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE),
                        mbsp_server_document(&description));
    return true;
}

const struct mbsp_route mbsp_route_server = {
    .method = "GET",
    .path = "/v1/server",
    .handle = describe_server,
};
