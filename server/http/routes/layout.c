/* GET /v1/jobs/{id}/layout: where a drawing of a small job's DAG has its nodes and edges. */
#include "server/support/layout.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"

static bool render_layout(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_job_input input = {0};
    bool rendered = mbsp_store_input(exchange->context->store, exchange->job_id, &input, error) &&
                    mbsp_layout_write(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE),
                                      input.dag, error);
    mbsp_job_input_release(&input);
    return rendered;
}

/* Even a small graph can take seconds, so it is always laid out in the bulk pool. */
static bool get_layout(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_job_status status = {0};
    bool fits = mbsp_store_status(exchange->context->store, exchange->job_id, &status, error) &&
                mbsp_layout_check_size(status.nodes, status.edges, error);
    mbsp_job_status_release(&status);
    if (fits) {
        exchange->handler = render_layout;
        exchange->next = MBSP_NEXT_BULK;
    }
    return fits;
}

const struct mbsp_route mbsp_route_layout = {
    .method = "GET",
    .path = "/v1/jobs/{id}/layout",
    .handle_in_pool = get_layout,
    .pool = MBSP_POOL_READ,
};
