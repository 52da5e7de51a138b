/* GET /readyz: whether the server could store a job at this moment. If so, the reply is that of
 * /healthz. The check may write to the store, so it runs in the write pool. */
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"

static bool check_readiness(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    return mbsp_store_ready(exchange->context->store, error) &&
           mbsp_route_health.handle_on_io_thread(exchange, error);
}

const struct mbsp_route mbsp_route_ready = {
    .method = "GET",
    .path = "/readyz",
    .is_public = true,
    .handle_in_pool = check_readiness,
    .pool = MBSP_POOL_WRITE,
};
