#include "server/http/transport/handler_pools.h"

#include "server/http/exchange/reply.h"

#include <string.h>

static void append(struct mbsp_exchange_list *list, struct mbsp_exchange *exchange)
{
    exchange->next_in_lane = NULL;
    *(list->first ? &list->last->next_in_lane : &list->first) = exchange;
    list->last = exchange;
}

/* In the order of arrival, so that small jobs cannot starve a large one of memory. */
static bool can_start(const struct mbsp_lane *lane)
{
    const struct mbsp_exchange *first = lane->waiting.first;
    return first && first->parse_memory <= lane->lanes->free_parse_memory;
}

/* Called and left with the lock held. */
static void run_first(struct mbsp_lane *lane)
{
    struct mbsp_lanes *lanes = lane->lanes;
    struct mbsp_exchange *exchange = lane->waiting.first;
    lane->waiting.first = exchange->next_in_lane;
    lanes->free_parse_memory -= exchange->parse_memory;
    pthread_mutex_unlock(&lanes->lock);

    mbsp_reply_from(exchange, exchange->handler);

    pthread_mutex_lock(&lanes->lock);
    if (exchange->parse_memory > 0)
        pthread_cond_broadcast(&lane->ready);
    lanes->free_parse_memory += exchange->parse_memory;
    exchange->parse_memory = 0;
    append(&lanes->done, exchange);
    pthread_mutex_unlock(&lanes->lock);
    uv_async_send(lanes->wakeup);
    pthread_mutex_lock(&lanes->lock);
}

static void *work(void *argument)
{
    struct mbsp_lane *lane = argument;
    pthread_mutex_lock(&lane->lanes->lock);
    while (!lane->lanes->closing) {
        if (can_start(lane))
            run_first(lane);
        else
            pthread_cond_wait(&lane->ready, &lane->lanes->lock);
    }
    pthread_mutex_unlock(&lane->lanes->lock);
    return NULL;
}

bool mbsp_lanes_start(struct mbsp_lanes *lanes, size_t parse_memory, uv_async_t *wakeup,
                      struct mbsp_error *error)
{
    *lanes = (struct mbsp_lanes){.free_parse_memory = parse_memory, .wakeup = wakeup};
    pthread_mutex_init(&lanes->lock, NULL);
    int failure = 0;
    for (int kind = 0; kind < MBSP_LANE_COUNT; kind++) {
        struct mbsp_lane *lane = &lanes->all[kind];
        lane->lanes = lanes;
        pthread_cond_init(&lane->ready, NULL);
        while (!failure && lane->thread_count < MBSP_LANE_THREADS) {
            failure = pthread_create(&lane->threads[lane->thread_count], NULL, work, lane);
            lane->thread_count += !failure;
        }
    }
    return !failure ||
           mbsp_fail(error, MBSP_EINTERNAL, "cannot start a thread: %s", strerror(failure));
}

void mbsp_lanes_push(struct mbsp_lanes *lanes, enum mbsp_lane_kind kind,
                     struct mbsp_exchange *exchange)
{
    pthread_mutex_lock(&lanes->lock);
    append(&lanes->all[kind].waiting, exchange);
    pthread_mutex_unlock(&lanes->lock);
    pthread_cond_signal(&lanes->all[kind].ready);
}

struct mbsp_exchange *mbsp_lanes_take_done(struct mbsp_lanes *lanes)
{
    pthread_mutex_lock(&lanes->lock);
    struct mbsp_exchange *exchange = lanes->done.first;
    lanes->done.first = NULL;
    pthread_mutex_unlock(&lanes->lock);
    return exchange;
}

void mbsp_lanes_stop(struct mbsp_lanes *lanes)
{
    pthread_mutex_lock(&lanes->lock);
    lanes->closing = true;
    pthread_mutex_unlock(&lanes->lock);
    for (int kind = 0; kind < MBSP_LANE_COUNT; kind++) {
        struct mbsp_lane *lane = &lanes->all[kind];
        pthread_cond_broadcast(&lane->ready);
        while (lane->thread_count > 0)
            pthread_join(lane->threads[--lane->thread_count], NULL);
        pthread_cond_destroy(&lane->ready);
    }
    pthread_mutex_destroy(&lanes->lock);
}
