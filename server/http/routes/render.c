#include "server/http/routes/render.h"

#include "server/http/routes/context.h"

/* Such a job renders in a few milliseconds. Each node may add a superstep, which lists every
 * processor, but an idle one takes a small part of a node's time. */
static const int64_t SMALL_JOB = 10000, PROCESSORS_PER_NODE = 16;

bool mbsp_render_by_size(struct mbsp_exchange *exchange, mbsp_handler *render,
                         struct mbsp_error *error)
{
    struct mbsp_job_status status = {0};
    bool read = mbsp_store_status(exchange->server->config.store, exchange->job_id, &status, error);
    int64_t size =
        status.edges + status.nodes * (1 + status.architecture.processors / PROCESSORS_PER_NODE);
    mbsp_job_status_release(&status);
    if (!read || size <= SMALL_JOB)
        return read && render(exchange, error);
    exchange->handler = render;
    exchange->next = MBSP_NEXT_BULK;
    return true;
}
