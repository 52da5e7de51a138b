/* POST /v1/jobs/{id}/cancel: stops a job, and answers with its status. A running job does not stop
 * at once, so the request becomes a short long poll for the job's end. */
#include "core/clock.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"
#include "server/http/waiting/long_poll.h"

/* How long the reply waits for the job to stop. Only a very large job that is still building its
 * baseline schedule takes longer. */
static const double STOP_WAIT_SECONDS = 2;

static bool await_stop(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    return mbsp_long_poll(exchange->context->status_cache, exchange, error);
}

static bool cancel_job(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    if (!mbsp_access_check_owner(exchange->context->access, exchange, error) ||
        !mbsp_store_cancel(exchange->context->store, exchange->job_id, error))
        return false;
    mbsp_status_cache_invalidate(exchange->context->status_cache, exchange->job_id);
    exchange->wait.deadline = mbsp_clock_seconds() + STOP_WAIT_SECONDS;
    exchange->handler = await_stop;
    return await_stop(exchange, error);
}

const struct mbsp_route mbsp_route_cancel = {
    .method = "POST",
    .path = "/v1/jobs/{id}/cancel",
    .handle_in_pool = cancel_job,
    .pool = MBSP_POOL_WRITE,
};
