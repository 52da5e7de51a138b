#include "server/http/routes/request_metrics.h"

#include <assert.h>
#include <math.h>

#define REQUESTS "mbsp_http_requests_total"
#define DURATION "mbsp_http_request_duration_seconds"

/* The longest duration, in seconds, that each bucket of the histogram holds. */
static const double BUCKET_ENDS[MBSP_DURATION_BUCKETS] = {0.001, 0.005, 0.02, 0.1,     0.5,
                                                          2,     10,    60,   INFINITY};

/* The values of the label `route`, in the order of `by_route`. */
static const char *const ROUTE_NAMES[MBSP_ROUTE_COUNT + 1] = {
#define X(name) #name,
    MBSP_ROUTES(X)
#undef X
        "none"};

void mbsp_request_metrics_count(struct mbsp_request_metrics *metrics,
                                const struct mbsp_route *route, unsigned status, double seconds)
{
    assert(status < MBSP_HTTP_STATUS_LIMIT);
    int index = 0, bucket = 0;
    while (index < MBSP_ROUTE_COUNT && mbsp_routes[index] != route)
        index++;
    while (seconds > BUCKET_ENDS[bucket])
        bucket++;
    struct mbsp_request_counts *counts = &metrics->by_route[index];
    counts->by_status[status]++;
    counts->by_duration[bucket]++;
    counts->total_microseconds += (unsigned long long)(seconds * 1e6);
}

void mbsp_metric_describe(struct mbsp_text *text, const char *name, const char *type,
                          const char *help)
{
    mbsp_text_printf(text, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

static void write_statuses(struct mbsp_text *text, const char *route,
                           const struct mbsp_request_counts *counts)
{
    for (int status = 0; status < MBSP_HTTP_STATUS_LIMIT; status++) {
        unsigned long long count = counts->by_status[status];
        if (count > 0)
            mbsp_text_printf(text, REQUESTS "{route=\"%s\",code=\"%d\"} %llu\n", route, status,
                             count);
    }
}

/* Prometheus's buckets are cumulative: each counts all requests up to its end. */
static void write_durations(struct mbsp_text *text, const char *route,
                            const struct mbsp_request_counts *counts)
{
    unsigned long long total = 0;
    for (int bucket = 0; bucket < MBSP_DURATION_BUCKETS; bucket++) {
        total += counts->by_duration[bucket];
        mbsp_text_printf(text, DURATION "_bucket{route=\"%s\",le=\"", route);
        if (isinf(BUCKET_ENDS[bucket]))
            mbsp_text_put(text, "+Inf");
        else
            mbsp_text_number(text, BUCKET_ENDS[bucket]);
        mbsp_text_printf(text, "\"} %llu\n", total);
    }
    mbsp_text_printf(text, DURATION "_sum{route=\"%s\"} %.6f\n", route,
                     (double)counts->total_microseconds / 1e6);
    mbsp_text_printf(text, DURATION "_count{route=\"%s\"} %llu\n", route, total);
}

void mbsp_request_metrics_write(struct mbsp_text *text, const struct mbsp_request_metrics *metrics)
{
    mbsp_metric_describe(text, REQUESTS, "counter", "Requests that have ended.");
    for (int i = 0; i <= MBSP_ROUTE_COUNT; i++)
        write_statuses(text, ROUTE_NAMES[i], &metrics->by_route[i]);
    mbsp_metric_describe(text, DURATION, "histogram",
                         "Time from a request's headers to the end of its reply, waits included.");
    for (int i = 0; i <= MBSP_ROUTE_COUNT; i++)
        write_durations(text, ROUTE_NAMES[i], &metrics->by_route[i]);
}
