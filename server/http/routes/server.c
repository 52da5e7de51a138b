#include "server/http/context.h"
#include "server/http/reply.h"
#include "server/http/upload.h"

#include <inttypes.h>

static void write_caller(struct mbsp_text *text, const struct mbsp_token *caller)
{
    bool has_token = *caller->name;
    mbsp_text_printf(text,
                     "\"tokens_required\":%s,\"user\":{\"name\":", has_token ? "true" : "false");
    mbsp_text_json_string(text, has_token ? caller->name : NULL);
    mbsp_text_printf(text, ",\"admin\":%s},", caller->admin ? "true" : "false");
}

static void write_load(struct mbsp_text *text, const struct mbsp_store_counts *counts)
{
    mbsp_text_printf(text, "\"workers\":{\"total\":%" PRId64 ",\"busy\":%" PRId64 "},\"jobs\":{",
                     counts->workers, counts->busy_workers);
    for (int state = 0; state < MBSP_JOB_STATE_COUNT; state++)
        mbsp_text_printf(text, "%s\"%s\":%" PRId64, state > 0 ? "," : "",
                         mbsp_job_state_name((enum mbsp_job_state)state), counts->jobs[state]);
    mbsp_text_put(text, "},");
}

static void write_limits(struct mbsp_text *text, const struct mbsp_server_limits *limits)
{
    mbsp_text_printf(text,
                     "\"limits\":{\"body_bytes\":%zu,\"nodes\":%d,\"edges\":%d,\"processors\":%d,"
                     "\"queued_jobs\":%d,\"time_limit\":",
                     mbsp_upload_max_size(limits), limits->nodes, limits->edges, limits->processors,
                     limits->queued);
    mbsp_text_number(text, limits->time_limit);
    mbsp_text_put(text, "}");
}

static bool describe_server(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    const struct mbsp_server_config *config = &exchange->server->config;
    struct mbsp_store_counts counts;
    if (!mbsp_store_count(config->store, &counts, error))
        return false;
    struct mbsp_text *text = mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE);
    mbsp_text_put(text, "{\"version\":\"" MBSP_VERSION "\",");
    write_caller(text, &exchange->caller);
    write_load(text, &counts);
    write_limits(text, &config->limits);
    mbsp_text_put(text, "}\n");
    return true;
}

const struct mbsp_route mbsp_route_server = {
    .method = "GET",
    .path = "/v1/server",
    .handle = describe_server,
};
