#include "server/http/routes/context.h"

static bool check_readiness(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    return mbsp_store_ready(exchange->server->config.store, error) &&
           mbsp_route_health.handle_at_once(exchange, error);
}

const struct mbsp_route mbsp_route_ready = {
    .method = "GET",
    .path = "/readyz",
    .is_public = true,
    .handle = check_readiness,
    .lane = MBSP_LANE_WRITE,
};
