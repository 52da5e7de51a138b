/* POST /v1/inspect: reads a job as a submit would, and answers with its size, settings and
 * warnings. Nothing is stored. It uses the write pool so that parsing delays no poll. */
#include "api/documents/job_parts.h"
#include "server/http/exchange/body.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/table.h"

static bool inspect(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_override overrides[MBSP_MAX_PARAMETERS];
    struct mbsp_input input = mbsp_body_as_job_input(exchange, overrides);
    input.processors_optional = true;
    struct mbsp_job job;
    bool read = mbsp_job_read(&input, &job, error) || mbsp_refuse_error(exchange, error, &job);
    mbsp_body_release(exchange);
    if (read)
        mbsp_doc_write_line(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE),
                            mbsp_inspection_document(&job));
    mbsp_job_release(&job);
    return read;
}

const struct mbsp_route mbsp_route_inspect = {
    .method = "POST",
    .path = "/v1/inspect",
    .takes_job = true,
    .handle_in_pool = inspect,
    .pool = MBSP_POOL_WRITE,
};
