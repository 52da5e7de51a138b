/* GET /, /static/... and /openapi.json: the dashboard's files and the API's description, which are
 * compiled into the program. A browser may keep them, but must check their ETag before each use. */
#include "server/dashboard/assets.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/table.h"

#include <string.h>

static bool get_asset(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    const struct mbsp_asset *asset = mbsp_asset_find(exchange->request.path);
    const char *cached_etags = exchange->request.if_none_match;
    bool unchanged = cached_etags && strstr(cached_etags, asset->etag);
    (void)error;
    /* A 304 gets the body too. libmicrohttpd does not send it, but takes Content-Length from it. */
    mbsp_text_append(mbsp_reply_begin(exchange, unchanged ? MHD_HTTP_NOT_MODIFIED : MHD_HTTP_OK,
                                      asset->content_type),
                     (const char *)asset->bytes, asset->size);
    mbsp_reply_header(exchange, "ETag", "%s", asset->etag);
    mbsp_reply_header(exchange, "Cache-Control", "no-cache");
    mbsp_reply_header(exchange, "Content-Security-Policy", MBSP_DASHBOARD_POLICY);
    return true;
}

const struct mbsp_route mbsp_route_assets = {
    .method = "GET",
    .path = NULL, /* matches every path that mbsp_asset_find knows */
    .is_public = true,
    .handle_on_io_thread = get_asset,
};
