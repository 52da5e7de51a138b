#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"

static bool delete_job(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    if (!mbsp_access_check_owner(exchange, error) ||
        !mbsp_store_delete(exchange->server->config.store, exchange->job_id, error))
        return false;
    mbsp_snapshots_forget(&exchange->server->snapshots, exchange->job_id);
    mbsp_reply_begin(exchange, MHD_HTTP_NO_CONTENT, NULL);
    return true;
}

const struct mbsp_route mbsp_route_delete = {
    .method = "DELETE",
    .path = "/v1/jobs/{id}",
    .handle = delete_job,
    .lane = MBSP_LANE_WRITE,
};
