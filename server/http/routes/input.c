/* GET /v1/jobs/{id}/input: the job as the server read it, written in the native JSON format. */
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/render.h"
#include "server/http/routes/table.h"

static bool render_input(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_job_input input = {0};
    bool rendered = mbsp_store_input(exchange->context->store, exchange->job_id, &input, error);
    if (rendered) {
        /* The writer takes a job. This one only points into `input`, and is not released. */
        const struct mbsp_job borrowed = {.name = input.name,
                                          .batch = input.batch,
                                          .dag = input.dag,
                                          .stated_work = input.stated_work,
                                          .instance = input.instance,
                                          .options = input.options,
                                          .queue_options = input.queue_options};
        rendered = mbsp_job_write(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE),
                                  &borrowed, error);
    }
    mbsp_job_input_release(&input);
    return rendered;
}

static bool get_input(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    return mbsp_render_here_or_in_bulk(exchange, render_input, error);
}

const struct mbsp_route mbsp_route_input = {
    .method = "GET",
    .path = "/v1/jobs/{id}/input",
    .handle_in_pool = get_input,
    .pool = MBSP_POOL_READ,
};
