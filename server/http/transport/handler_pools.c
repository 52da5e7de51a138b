#include "server/http/transport/handler_pools.h"

#include "server/http/exchange/handler.h"

#include <assert.h>
#include <string.h>

static void append(struct mbsp_exchange_queue *queue, struct mbsp_exchange *exchange)
{
    exchange->next_in_queue = NULL;
    if (queue->first)
        queue->last->next_in_queue = exchange;
    else
        queue->first = exchange;
    queue->last = exchange;
}

/* Only the first exchange of the queue may start, even if a later one would fit into the free
 * memory. The caller holds the lock. */
static bool can_start_first(const struct mbsp_handler_pool *pool)
{
    const struct mbsp_exchange *first = pool->queue.first;
    return first && first->parse_memory <= pool->pools->free_parse_memory;
}

/* The caller holds the lock. It is released while the handler runs and while the loop is woken. */
static void run_first(struct mbsp_handler_pool *pool)
{
    struct mbsp_handler_pools *pools = pool->pools;
    struct mbsp_exchange *exchange = pool->queue.first;
    pool->queue.first = exchange->next_in_queue;
    pools->free_parse_memory -= exchange->parse_memory;
    pthread_mutex_unlock(&pools->lock);

    mbsp_handler_run(exchange, exchange->handler);

    pthread_mutex_lock(&pools->lock);
    /* The freed memory may let several exchanges start. Only the bulk pool reserves memory, so
     * they are all in this one. */
    if (exchange->parse_memory > 0)
        pthread_cond_broadcast(&pool->may_start);
    pools->free_parse_memory += exchange->parse_memory;
    exchange->parse_memory = 0; /* its next handler may run in any pool */
    append(&pools->finished, exchange);
    pthread_mutex_unlock(&pools->lock);
    mbsp_event_loop_wake(pools->loop);
    pthread_mutex_lock(&pools->lock);
}

static void *run_pool_thread(void *argument)
{
    struct mbsp_handler_pool *pool = argument;
    pthread_mutex_lock(&pool->pools->lock);
    while (!pool->pools->stopping) {
        if (can_start_first(pool))
            run_first(pool);
        else
            pthread_cond_wait(&pool->may_start, &pool->pools->lock);
    }
    pthread_mutex_unlock(&pool->pools->lock);
    return NULL;
}

bool mbsp_handler_pools_start(struct mbsp_handler_pools *pools, size_t parse_memory,
                              struct mbsp_event_loop *loop, struct mbsp_error *error)
{
    *pools = (struct mbsp_handler_pools){.free_parse_memory = parse_memory, .loop = loop};
    pthread_mutex_init(&pools->lock, NULL);
    int failure = 0;
    for (int kind = 0; kind < MBSP_POOL_COUNT; kind++) {
        struct mbsp_handler_pool *pool = &pools->by_kind[kind];
        pool->pools = pools;
        pthread_cond_init(&pool->may_start, NULL);
        while (!failure && pool->thread_count < MBSP_THREADS_PER_POOL) {
            failure =
                pthread_create(&pool->threads[pool->thread_count], NULL, run_pool_thread, pool);
            pool->thread_count += !failure;
        }
    }
    return !failure ||
           mbsp_fail(error, MBSP_EINTERNAL, "cannot start a thread: %s", strerror(failure));
}

void mbsp_handler_pools_submit(struct mbsp_handler_pools *pools, enum mbsp_handler_pool_kind kind,
                               struct mbsp_exchange *exchange)
{
    assert(exchange->handler);
    assert(exchange->parse_memory == 0 || kind == MBSP_POOL_BULK);
    pthread_mutex_lock(&pools->lock);
    append(&pools->by_kind[kind].queue, exchange);
    pthread_mutex_unlock(&pools->lock);
    pthread_cond_signal(&pools->by_kind[kind].may_start);
}

struct mbsp_exchange *mbsp_handler_pools_take_finished(struct mbsp_handler_pools *pools)
{
    pthread_mutex_lock(&pools->lock);
    struct mbsp_exchange *exchange = pools->finished.first;
    pools->finished.first = NULL;
    pthread_mutex_unlock(&pools->lock);
    return exchange;
}

void mbsp_handler_pools_stop(struct mbsp_handler_pools *pools)
{
    pthread_mutex_lock(&pools->lock);
    pools->stopping = true;
    pthread_mutex_unlock(&pools->lock);
    for (int kind = 0; kind < MBSP_POOL_COUNT; kind++) {
        struct mbsp_handler_pool *pool = &pools->by_kind[kind];
        pthread_cond_broadcast(&pool->may_start);
        while (pool->thread_count > 0)
            pthread_join(pool->threads[--pool->thread_count], NULL);
        pthread_cond_destroy(&pool->may_start);
    }
    pthread_mutex_destroy(&pools->lock);
}
