/* GET /v1/jobs/{id}/incumbents: the stored improvements of a job's best schedule, oldest first. The
 * parameter `after` leaves out those up to that index. */
#include "api/documents/status.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"

#include <stdlib.h>

static bool list_incumbents(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_incumbents incumbents = {0};
    int64_t after = 0;
    bool read = mbsp_query_whole_number(exchange, "after", &after, error) &&
                mbsp_store_incumbents(exchange->context->store, exchange->job_id, after,
                                      &incumbents, error);
    if (read) {
        mbsp_status_cache_invalidate(exchange->context->status_cache, exchange->job_id);
        mbsp_doc_write_list(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE),
                            mbsp_incumbent_list_document(incumbents.at, incumbents.count));
    }
    free(incumbents.at);
    return read;
}

const struct mbsp_route mbsp_route_incumbents = {
    .method = "GET",
    .path = "/v1/jobs/{id}/incumbents",
    .parameters = "after",
    .handle_in_pool = list_incumbents,
    .pool = MBSP_POOL_READ,
};
