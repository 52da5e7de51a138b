/* The thread pools that run handlers, so that the I/O thread never has to block.
 *
 * There are three pools: for reads, for writes, and for bulk work on large jobs. Each has its own
 * threads and its own first-in, first-out queue. A poll therefore never waits behind a write, nor a
 * cancel behind the parsing of a large job.
 *
 * The I/O thread submits an exchange to a pool, and must then leave it alone. A thread of that pool
 * runs the exchange's `handler`, appends the exchange to the list of finished ones, and wakes the
 * event loop. The I/O thread takes that list, and owns its exchanges again. One lock guards all the
 * queues, and it is not held while a handler runs.
 *
 * The pools also enforce --parse-memory. An exchange starts only when its `parse_memory` is free,
 * and holds that memory until its handler returns. While the first exchange of a queue waits for
 * memory, those behind it wait too, so that smaller jobs cannot starve a large one. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_HANDLER_POOLS_H
#define MBSP_SERVER_HTTP_TRANSPORT_HANDLER_POOLS_H

#include "server/http/exchange/exchange.h"
#include "server/http/transport/event_loop.h"

#include <pthread.h>

enum {
    MBSP_THREADS_PER_POOL = 3
};

/* Exchanges linked by `next_in_queue`. `last` is meaningless while `first` is NULL. */
struct mbsp_exchange_queue {
    struct mbsp_exchange *first, *last;
};

struct mbsp_handler_pool {
    struct mbsp_handler_pools *pools; /* the set that this pool belongs to */
    struct mbsp_exchange_queue queue;
    pthread_cond_t may_start; /* signalled when the queue grows or parse memory is freed */
    pthread_t threads[MBSP_THREADS_PER_POOL];
    int thread_count;
};

struct mbsp_handler_pools {
    struct mbsp_event_loop *loop;
    pthread_mutex_t lock; /* guards each pool's queue, and the fields after `by_kind` */
    struct mbsp_handler_pool by_kind[MBSP_POOL_COUNT];
    struct mbsp_exchange_queue finished;
    size_t free_parse_memory; /* bytes */
    bool stopping;
};

/* Starts the threads. They wake `loop` whenever a handler has finished. `parse_memory` is in bytes.
 * Call mbsp_handler_pools_stop even if this fails. */
bool mbsp_handler_pools_start(struct mbsp_handler_pools *pools, size_t parse_memory,
                              struct mbsp_event_loop *loop, struct mbsp_error *error);

/* Queues the exchange for its `handler` to be run. Its `parse_memory` must be 0 except in the bulk
 * pool, and no more than the pools were started with. */
void mbsp_handler_pools_submit(struct mbsp_handler_pools *pools, enum mbsp_handler_pool_kind kind,
                               struct mbsp_exchange *exchange);

/* Removes and returns all exchanges whose handlers have finished, oldest first and linked by
 * `next_in_queue`. Returns NULL if there are none. */
struct mbsp_exchange *mbsp_handler_pools_take_finished(struct mbsp_handler_pools *pools);

/* Joins the threads. Every submitted exchange must have been taken back before. */
void mbsp_handler_pools_stop(struct mbsp_handler_pools *pools);

#endif
