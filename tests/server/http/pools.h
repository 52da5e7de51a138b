/* Handler pools with an event loop, for tests whose own thread plays the I/O thread. */
#ifndef MBSP_TESTS_SERVER_HTTP_POOLS_H
#define MBSP_TESTS_SERVER_HTTP_POOLS_H

#include "server/http/transport/handler_pools.h"
#include "support/suite.h"

struct test_pools {
    struct mbsp_event_loop loop;
    struct mbsp_handler_pools pools;
    struct mbsp_exchange *finished; /* taken from the pools, but not yet given to the test */
};

static inline void ignore_wakeup(uv_async_t *wakeup)
{
    (void)wakeup;
}

static inline void test_pools_start(struct test_pools *test, size_t parse_memory)
{
    struct mbsp_error error;
    test->finished = NULL;
    ck_assert(mbsp_event_loop_init(&test->loop, ignore_wakeup, NULL));
    ck_assert(mbsp_handler_pools_start(&test->pools, parse_memory, &test->loop, &error));
}

static inline void test_pools_stop(struct test_pools *test)
{
    mbsp_handler_pools_stop(&test->pools);
    mbsp_event_loop_release(&test->loop);
}

/* Runs the loop until a handler has finished, and returns its exchange. */
static inline struct mbsp_exchange *next_finished(struct test_pools *test)
{
    while (!test->finished && !(test->finished = mbsp_handler_pools_take_finished(&test->pools)))
        uv_run(&test->loop.uv, UV_RUN_ONCE);
    struct mbsp_exchange *exchange = test->finished;
    test->finished = exchange->next_in_queue;
    return exchange;
}

#endif
