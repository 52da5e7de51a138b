/* Counts the requests that have ended, by route, status and duration, and writes the counts in
 * Prometheus's text format. The counters are atomic, so any thread may count and write. */
#ifndef MBSP_SERVER_HTTP_ROUTES_REQUEST_METRICS_H
#define MBSP_SERVER_HTTP_ROUTES_REQUEST_METRICS_H

#include "server/http/routes/table.h"

#include <stdatomic.h>

enum {
    MBSP_HTTP_STATUS_LIMIT = 600, /* every HTTP status is below this */
    MBSP_DURATION_BUCKETS = 9,    /* in the histogram of durations */
};

struct mbsp_request_counts {
    atomic_ullong by_status[MBSP_HTTP_STATUS_LIMIT];
    atomic_ullong by_duration[MBSP_DURATION_BUCKETS]; /* each request is in one bucket only */
    atomic_ullong total_microseconds;
};

/* A zeroed struct is ready for use. */
struct mbsp_request_metrics {
    /* In the order of mbsp_routes. The extra last one is for requests that have no route. */
    struct mbsp_request_counts by_route[MBSP_ROUTE_COUNT + 1];
};

/* Counts one request that took `seconds`. `route` is NULL if the request has none. */
void mbsp_request_metrics_count(struct mbsp_request_metrics *metrics,
                                const struct mbsp_route *route, unsigned status, double seconds);

/* Appends the counter of requests and the histogram of their durations. */
void mbsp_request_metrics_write(struct mbsp_text *text, const struct mbsp_request_metrics *metrics);

/* Appends the "# HELP" and "# TYPE" lines that precede the samples of any metric. */
void mbsp_metric_describe(struct mbsp_text *text, const char *name, const char *type,
                          const char *help);

#endif
