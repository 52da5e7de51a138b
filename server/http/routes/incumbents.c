#include "api/documents/status.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"

#include <stdlib.h>

static bool list_incumbents(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_server *server = exchange->server;
    struct mbsp_incumbents incumbents = {0};
    int64_t after = 0;
    bool read =
        mbsp_query_count(exchange, "after", &after, error) &&
        mbsp_store_incumbents(server->config.store, exchange->job_id, after, &incumbents, error);
    if (read) {
        mbsp_snapshots_forget(&server->snapshots, exchange->job_id);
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
    .handle = list_incumbents,
};
