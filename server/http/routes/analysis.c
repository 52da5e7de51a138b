/* GET /v1/jobs/{id}/analysis: why a job's best schedule so far, or its baseline, costs what it
 * does. */
#include "api/analysis_write.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/render.h"
#include "server/http/routes/stored_schedule.h"
#include "server/http/routes/table.h"

static bool render_analysis(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_stored_schedule stored;
    bool rendered =
        mbsp_stored_schedule_read(exchange, &stored, error) &&
        mbsp_analysis_write(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE),
                            &stored.input.instance, &stored.schedule, error);
    mbsp_stored_schedule_release(&stored);
    return rendered;
}

static bool get_analysis(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    return mbsp_render_here_or_in_bulk(exchange, render_analysis, error);
}

const struct mbsp_route mbsp_route_analysis = {
    .method = "GET",
    .path = "/v1/jobs/{id}/analysis",
    .parameters = "which",
    .handle_in_pool = get_analysis,
    .pool = MBSP_POOL_READ,
};
