#include "server/http/routes/table.h"

#include "server/dashboard/assets.h"
#include "server/http/exchange/reply.h"

#include <string.h>

#define ID_PLACEHOLDER "{id}"

const struct mbsp_route *const mbsp_routes[MBSP_ROUTE_COUNT] = {
#define X(name) &mbsp_route_##name,
    MBSP_ROUTES(X)
#undef X
};

/* Merely cutting an id that is too long could make it the id of a real job. So such an id is kept
 * as its beginning and "...", which no job has, and which the 404 can quote. */
static void copy_job_id(char id[MBSP_JOB_ID_SIZE], const char *segment, size_t length)
{
    if (length < MBSP_JOB_ID_SIZE)
        snprintf(id, MBSP_JOB_ID_SIZE, "%.*s", (int)length, segment);
    else
        snprintf(id, MBSP_JOB_ID_SIZE, "%.*s...", MBSP_JOB_ID_SIZE / 2, segment);
}

/* "{id}" in the route's path matches one segment that is not empty, which is copied to `id`. */
static bool matches_path(const struct mbsp_route *route, const char *path,
                         char id[MBSP_JOB_ID_SIZE])
{
    if (!route->path)
        return mbsp_asset_find(path) != NULL;
    const char *placeholder = strstr(route->path, ID_PLACEHOLDER);
    if (!placeholder)
        return strcmp(route->path, path) == 0;

    size_t prefix_length = (size_t)(placeholder - route->path);
    if (strncmp(route->path, path, prefix_length) != 0)
        return false;
    const char *segment = path + prefix_length;
    size_t length = strcspn(segment, "/");
    if (length == 0 || strcmp(segment + length, placeholder + strlen(ID_PLACEHOLDER)) != 0)
        return false;
    copy_job_id(id, segment, length);
    return true;
}

bool mbsp_route_match(struct mbsp_exchange *exchange)
{
    const struct mbsp_http_request *request = &exchange->request;
    const char *method = strcmp(request->method, "HEAD") == 0 ? "GET" : request->method;
    char allowed[sizeof "GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS"] = ""; /* on this path */
    char *end = allowed;
    for (int i = 0; i < MBSP_ROUTE_COUNT; i++) {
        const struct mbsp_route *route = mbsp_routes[i];
        if (!matches_path(route, request->path, exchange->job_id))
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
