/* What the server counts about its own requests. Any thread may count and read. */
#ifndef MBSP_SERVER_HTTP_ROUTES_REQUEST_METRICS_H
#define MBSP_SERVER_HTTP_ROUTES_REQUEST_METRICS_H

#include "server/http/routes/table.h"

#include <stdatomic.h>

enum {
    MBSP_STATUS_LIMIT = 600,
    MBSP_DURATION_BUCKETS = 9,
};

struct mbsp_route_metrics {
    atomic_ullong by_status[MBSP_STATUS_LIMIT];
    atomic_ullong by_duration[MBSP_DURATION_BUCKETS];
    atomic_ullong microseconds;
};

struct mbsp_metrics {
    struct mbsp_route_metrics routes[MBSP_ROUTE_COUNT + 1]; /* the last is for no route */
    atomic_int connections, waiting;
    double started_at; /* seconds since 1970 */
};

/* `route` may be NULL. */
void mbsp_metrics_count(struct mbsp_metrics *metrics, const struct mbsp_route *route,
                        unsigned status, double seconds);

/* These append Prometheus's text format. */
void mbsp_metrics_write_requests(struct mbsp_text *text, const struct mbsp_metrics *metrics);
void mbsp_metric_describe(struct mbsp_text *text, const char *name, const char *type,
                          const char *help);

#endif
