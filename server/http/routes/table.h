/* The API's operations. To add one, define `mbsp_route_NAME` in a file of its own under routes/,
 * list it here, and describe it in api/openapi.json. */
#ifndef MBSP_SERVER_HTTP_ROUTES_TABLE_H
#define MBSP_SERVER_HTTP_ROUTES_TABLE_H

#include "server/http/exchange/exchange.h"
#include "server/http/transport/handler_pools.h"

#define MBSP_ROUTES(X) \
    X(status)          \
    X(submit)          \
    X(list)            \
    X(delete)          \
    X(cancel)          \
    X(schedule)        \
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

struct mbsp_route {
    const char *method;
    const char *path;       /* may hold "{id}"; NULL stands for the dashboard's files */
    const char *parameters; /* those of its query, as in "wait, after"; NULL for none */
    bool takes_job;         /* in its body, and any of the job's fields in its query */
    bool is_public;         /* needs no token, and ignores its query */

    /* Runs on the polling thread, and must not block. If it makes no reply, `handle` runs. Either
     * may be NULL. */
    mbsp_handler *handle_at_once;
    mbsp_handler *handle;
    enum mbsp_lane_kind lane;
};

#define X(name) extern const struct mbsp_route mbsp_route_##name;
MBSP_ROUTES(X)
#undef X

extern const struct mbsp_route *const mbsp_routes[MBSP_ROUTE_COUNT];

/* Sets the exchange's route and job id, or refuses the request with 404 or 405. */
bool mbsp_route_find(struct mbsp_exchange *exchange);

#endif
