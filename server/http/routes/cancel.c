#include "server/http/routes/context.h"
#include "server/http/waiting/long_poll.h"

/* Only the baseline of a very large job takes longer to stop. */
static const double STOP_SECONDS = 2;

static bool cancel(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    if (!mbsp_access_check_owner(exchange, error) ||
        !mbsp_store_cancel(exchange->server->config.store, exchange->job_id, error))
        return false;
    mbsp_snapshots_forget(&exchange->server->snapshots, exchange->job_id);
    exchange->wait.deadline = mbsp_clock_seconds() + STOP_SECONDS;
    exchange->handler = mbsp_long_poll;
    return mbsp_long_poll(exchange, error);
}

const struct mbsp_route mbsp_route_cancel = {
    .method = "POST",
    .path = "/v1/jobs/{id}/cancel",
    .handle = cancel,
    .lane = MBSP_LANE_WRITE,
};
