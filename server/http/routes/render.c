#include "server/http/routes/render.h"

#include "server/http/routes/context.h"

/* A job with a rendering_effort of up to this much takes a few milliseconds to render. */
static const int64_t MAX_SMALL_EFFORT = 10000;

/* Writing this many idle processors takes about as long as writing one node. */
static const int64_t IDLE_PROCESSORS_PER_NODE = 16;

/* Estimates the time to render a job, in units of one node or edge. Each node may add a superstep
 * to the schedule, and each superstep lists every processor, even the idle ones. */
static int64_t rendering_effort(const struct mbsp_job_status *job)
{
    return job->edges + job->nodes * (1 + job->architecture.processors / IDLE_PROCESSORS_PER_NODE);
}

bool mbsp_render_here_or_in_bulk(struct mbsp_exchange *exchange, mbsp_handler *render,
                                 struct mbsp_error *error)
{
    struct mbsp_job_status status = {0};
    bool read = mbsp_store_status(exchange->context->store, exchange->job_id, &status, error);
    int64_t effort = rendering_effort(&status);
    mbsp_job_status_release(&status);
    if (!read)
        return false;
    if (effort <= MAX_SMALL_EFFORT)
        return render(exchange, error);
    exchange->handler = render;
    exchange->next = MBSP_NEXT_BULK;
    return true;
}
