/* What the parts of the HTTP server share. */
#ifndef MBSP_SERVER_HTTP_ROUTES_CONTEXT_H
#define MBSP_SERVER_HTTP_ROUTES_CONTEXT_H

#include "core/clock.h"
#include "server/http/access/access.h"
#include "server/http/routes/request_metrics.h"
#include "server/http/server.h"
#include "server/http/transport/daemon.h"
#include "server/http/transport/handler_pools.h"
#include "server/http/waiting/status_cache.h"
#include "server/http/waiting/waiters.h"

#include <math.h>
#include <uv.h>

struct mbsp_server {
    /* For any thread. */
    struct mbsp_server_config config;
    struct mbsp_lanes lanes;
    struct mbsp_watch watch;
    struct mbsp_access access;
    struct mbsp_snapshots snapshots;
    struct mbsp_metrics metrics;
    atomic_size_t buffered; /* bytes charged to limits.buffer_memory */
    atomic_bool stopping;
    uv_async_t wakeup; /* makes the polling thread look at the lanes, the watch and `stopping` */

    /* For the polling thread. */
    uv_loop_t loop;
    struct mbsp_daemon daemon;
    int open_requests, suspended, lingering;

    /* For server.c. */
    struct mbsp_subscriber subscriber;
    struct timespec stop_deadline;
    pthread_t thread;
};

/* For a libuv timer, which must not fire early. */
static inline uint64_t mbsp_milliseconds(double seconds)
{
    return (uint64_t)ceil(fmax(seconds, 0) * 1000) + 1;
}

#endif
