#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/render.h"

static bool render(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_job_input input = {0};
    bool rendered =
        mbsp_store_input(exchange->server->config.store, exchange->job_id, &input, error);
    if (rendered) {
        const struct mbsp_job borrowed = {.name = input.name,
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
    return mbsp_render_by_size(exchange, render, error);
}

const struct mbsp_route mbsp_route_input = {
    .method = "GET",
    .path = "/v1/jobs/{id}/input",
    .handle = get_input,
};
