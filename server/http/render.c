#include "server/http/render.h"

#include "server/http/context.h"

/* Nodes, edges and processors together; such a job renders in a few milliseconds. */
static const int64_t SMALL_JOB = 10000;

bool mbsp_render_by_size(struct mbsp_exchange *exchange, mbsp_handler *render,
                         struct mbsp_error *error)
{
    struct mbsp_job_status status = {0};
    bool read = mbsp_store_status(exchange->server->config.store, exchange->job_id, &status, error);
    int64_t size = (int64_t)status.nodes + status.edges + status.architecture.processors;
    mbsp_job_status_release(&status);
    if (!read || size <= SMALL_JOB)
        return read && render(exchange, error);
    exchange->handler = render;
    exchange->next = MBSP_NEXT_BULK;
    return true;
}
