/* The parts of the server that the routes' handlers use. A handler finds them in
 * `exchange->context`. The server owns them, and any thread may use them. */
#ifndef MBSP_SERVER_HTTP_ROUTES_CONTEXT_H
#define MBSP_SERVER_HTTP_ROUTES_CONTEXT_H

#include "server/http/access/access.h"
#include "server/http/routes/request_metrics.h"
#include "server/http/waiting/status_cache.h"

struct mbsp_route_context {
    struct mbsp_store *store;
    struct mbsp_access *access;
    struct mbsp_status_cache *status_cache;

    /* What GET /metrics reports. */
    struct mbsp_request_metrics *request_metrics;
    const atomic_int *open_connections, *waiting_requests;
    double started_at; /* seconds since 1970 */
};

#endif
