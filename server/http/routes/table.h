/* The table of all routes, and matching a request against it.
 *
 * To add a route, define `mbsp_route_NAME` in a file of its own in this folder, list NAME here, and
 * describe the route in api/openapi.json. NAME is also the `route` label in the metrics. */
#ifndef MBSP_SERVER_HTTP_ROUTES_TABLE_H
#define MBSP_SERVER_HTTP_ROUTES_TABLE_H

#include "server/http/exchange/exchange.h"

/* Requests are matched in this order, so the most frequent route comes first. */
#define MBSP_ROUTES(X) \
    X(status)          \
    X(submit)          \
    X(list)            \
    X(delete)          \
    X(cancel)          \
    X(schedule)        \
    X(analysis)        \
    X(layout)          \
    X(incumbents)      \
    X(events)          \
    X(input)           \
    X(evaluate)        \
    X(inspect)         \
    X(server)          \
    X(health)          \
    X(ready)           \
    X(metrics)         \
    X(assets)

enum {
#define X(name) MBSP_ROUTE_##name,
    MBSP_ROUTES(X)
#undef X
    MBSP_ROUTE_COUNT
};

#define X(name) extern const struct mbsp_route mbsp_route_##name;
MBSP_ROUTES(X)
#undef X

extern const struct mbsp_route *const mbsp_routes[MBSP_ROUTE_COUNT];

/* Sets the exchange's `route`, and its `job_id` if the path holds one. A HEAD request matches the
 * GET route. Refuses the request with 404 if no route has its path, and with 405 if none of the
 * routes with its path has its method. */
bool mbsp_route_match(struct mbsp_exchange *exchange);

#endif
