#include "server/http/routes/table.h"

#include "server/dashboard/assets.h"
#include "server/http/exchange/reply.h"

#include <string.h>

#define ID "{id}"

const struct mbsp_route *const mbsp_routes[MBSP_ROUTE_COUNT] = {
#define X(name) &mbsp_route_##name,
    MBSP_ROUTES(X)
#undef X
};

static bool has_path(const struct mbsp_route *route, const char *path, char id[MBSP_JOB_ID_SIZE])
{
    if (!route->path)
        return mbsp_asset_find(path) != NULL;
    const char *hole = strstr(route->path, ID);
    if (!hole)
        return strcmp(route->path, path) == 0;

    size_t prefix = (size_t)(hole - route->path);
    if (strncmp(route->path, path, prefix) != 0)
        return false;
    size_t length = strcspn(path + prefix, "/");
    if (length == 0 || strcmp(path + prefix + length, hole + strlen(ID)) != 0)
        return false;
    /* An id that is too long must not be cut down to a real one. */
    const char *ellipsis = length < MBSP_JOB_ID_SIZE ? "" : "...";
    snprintf(id, MBSP_JOB_ID_SIZE, "%.*s%s", *ellipsis ? MBSP_JOB_ID_SIZE / 2 : (int)length,
             path + prefix, ellipsis);
    return true;
}

bool mbsp_route_find(struct mbsp_exchange *exchange)
{
    const struct mbsp_http_request *request = &exchange->request;
    const char *method = strcmp(request->method, "HEAD") == 0 ? "GET" : request->method;
    char allowed[64] = "";
    char *end = allowed;
    for (int i = 0; i < MBSP_ROUTE_COUNT; i++) {
        const struct mbsp_route *route = mbsp_routes[i];
        if (!has_path(route, request->path, exchange->job_id))
            continue;
        if (strcmp(route->method, method) == 0) {
            exchange->route = route;
            return true;
        }
        end = stpcpy(end, end > allowed ? ", " : "");
        end = stpcpy(end, strcmp(route->method, "GET") == 0 ? "GET, HEAD" : route->method);
    }
    if (end == allowed)
        return mbsp_refuse(exchange, MHD_HTTP_NOT_FOUND, "not_found",
                           "there is nothing at %s; /openapi.json lists the routes", request->path);
    mbsp_refuse(exchange, MHD_HTTP_METHOD_NOT_ALLOWED, "method_not_allowed", "%s takes %s, not %s",
                request->path, allowed, request->method);
    mbsp_reply_header(exchange, "Allow", "%s", allowed);
    return false;
}
