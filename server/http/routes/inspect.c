#include "api/status.h"
#include "server/http/reply.h"
#include "server/http/routes.h"
#include "server/http/upload.h"

static void write_inspection(struct mbsp_text *text, const struct mbsp_job *job)
{
    mbsp_text_put(text, "{\"name\":");
    mbsp_text_json_string(text, job->name);
    mbsp_text_put(text, ",\"problem\":");
    mbsp_status_write_problem(text, &job->instance);
    mbsp_text_printf(text, ",\"sources\":\"%s\",",
                     job->dag->sources == MBSP_SOURCES_LOAD ? "load" : "compute");
    mbsp_job_write_settings(text, job);
    mbsp_text_put(text, ",\"warnings\":");
    mbsp_status_write_warnings(text, &job->warnings);
    mbsp_text_put(text, "}\n");
}

static bool inspect(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_override overrides[MBSP_MAX_PARAMETERS];
    struct mbsp_input input = mbsp_upload_input(exchange, overrides);
    input.processors_optional = true;
    struct mbsp_job job;
    bool read = mbsp_job_read(&input, &job, error) || mbsp_refuse_error(exchange, error, &job);
    mbsp_upload_release(exchange);
    if (read)
        write_inspection(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE), &job);
    mbsp_job_release(&job);
    return read;
}

const struct mbsp_route mbsp_route_inspect = {
    .method = "POST",
    .path = "/v1/inspect",
    .takes_job = true,
    .handle = inspect,
    .lane = MBSP_LANE_WRITE,
};
