/* GET /healthz: shows that the process answers. It depends on neither the store nor a pool. */
#include "server/http/exchange/reply.h"
#include "server/http/routes/table.h"

static bool check_health(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    (void)error;
    mbsp_text_put(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE),
                  "{\"status\":\"ok\"}\n");
    return true;
}

const struct mbsp_route mbsp_route_health = {
    .method = "GET",
    .path = "/healthz",
    .is_public = true,
    .handle_on_io_thread = check_health,
};
