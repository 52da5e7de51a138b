/* DELETE /v1/jobs/{id}: stops a job and removes it from the store. */
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"

static bool delete_job(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    if (!mbsp_access_check_owner(exchange->context->access, exchange, error) ||
        !mbsp_store_delete(exchange->context->store, exchange->job_id, error))
        return false;
    mbsp_status_cache_invalidate(exchange->context->status_cache, exchange->job_id);
    mbsp_reply_begin(exchange, MHD_HTTP_NO_CONTENT, NULL);
    return true;
}

const struct mbsp_route mbsp_route_delete = {
    .method = "DELETE",
    .path = "/v1/jobs/{id}",
    .handle_in_pool = delete_job,
    .pool = MBSP_POOL_WRITE,
};
