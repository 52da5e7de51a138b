#include "server/dashboard/assets.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/table.h"

#include <string.h>

static bool get_asset(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    const struct mbsp_asset *asset = mbsp_asset_find(exchange->request.path);
    const char *known = exchange->request.if_none_match;
    bool unchanged = known && strstr(known, asset->etag);
    (void)error;
    /* The library leaves out the body of a 304, and gives its true length. */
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
    .is_public = true,
    .handle_at_once = get_asset,
};
