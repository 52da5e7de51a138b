#include "api/evaluate.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/table.h"
#include "server/http/transport/upload.h"

static bool evaluate(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_override overrides[MBSP_MAX_PARAMETERS];
    struct mbsp_input input = mbsp_upload_input(exchange, overrides);
    bool judged =
        mbsp_evaluate(&input, mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE), error);
    mbsp_upload_release(exchange);
    return judged;
}

const struct mbsp_route mbsp_route_evaluate = {
    .method = "POST",
    .path = "/v1/evaluate",
    .takes_job = true,
    .handle = evaluate,
    .lane = MBSP_LANE_WRITE,
};
