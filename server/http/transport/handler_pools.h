/* The threads that run handlers. Each kind of work has a lane of its own, so that a poll never
 * waits behind a write, nor a cancel behind a large job. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_HANDLER_POOLS_H
#define MBSP_SERVER_HTTP_TRANSPORT_HANDLER_POOLS_H

#include "server/http/exchange/exchange.h"

#include <pthread.h>
#include <uv.h>

enum mbsp_lane_kind {
    MBSP_LANE_READ,
    MBSP_LANE_WRITE,
    MBSP_LANE_BULK, /* parses and renders large jobs */
    MBSP_LANE_COUNT,
};

enum {
    MBSP_LANE_THREADS = 3
};

struct mbsp_exchange_list {
    struct mbsp_exchange *first, *last;
};

struct mbsp_lane {
    struct mbsp_lanes *lanes;
    struct mbsp_exchange_list waiting;
    pthread_cond_t ready;
    pthread_t threads[MBSP_LANE_THREADS];
    int thread_count;
};

struct mbsp_lanes {
    pthread_mutex_t lock;
    struct mbsp_lane all[MBSP_LANE_COUNT];
    struct mbsp_exchange_list done;
    size_t free_parse_memory;
    bool closing;
    uv_async_t *wakeup;
};

/* `wakeup` is signalled whenever an exchange is done. Stop the lanes even if this fails. */
bool mbsp_lanes_start(struct mbsp_lanes *lanes, size_t parse_memory, uv_async_t *wakeup,
                      struct mbsp_error *error);

/* Has the exchange's handler run, once there is a thread and enough parse memory for it. */
void mbsp_lanes_push(struct mbsp_lanes *lanes, enum mbsp_lane_kind kind,
                     struct mbsp_exchange *exchange);

/* All exchanges whose handlers have run, linked by `next_in_lane`. */
struct mbsp_exchange *mbsp_lanes_take_done(struct mbsp_lanes *lanes);

/* The lanes are empty. */
void mbsp_lanes_stop(struct mbsp_lanes *lanes);

#endif
