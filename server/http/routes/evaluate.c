/* POST /v1/evaluate: takes a job with a schedule, and answers with the schedule's costs or with the
 * rule that it breaks. Nothing is stored. It uses the write pool so that parsing delays no poll. */
#include "api/evaluate.h"
#include "server/http/exchange/body.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/table.h"

static bool evaluate(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_override overrides[MBSP_MAX_PARAMETERS];
    struct mbsp_input input = mbsp_body_as_job_input(exchange, overrides);
    bool evaluated =
        mbsp_evaluate(&input, mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE), error);
    mbsp_body_release(exchange);
    return evaluated;
}

const struct mbsp_route mbsp_route_evaluate = {
    .method = "POST",
    .path = "/v1/evaluate",
    .takes_job = true,
    .handle_in_pool = evaluate,
    .pool = MBSP_POOL_WRITE,
};
