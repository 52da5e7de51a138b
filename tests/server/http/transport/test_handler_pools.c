/* The handler pools: where and in which order handlers run. Handlers run on other threads, where
 * Check cannot assert, so they only record what they see. */
#include "server/http/exchanges.h"
#include "server/http/pools.h"

#include <semaphore.h>

static const size_t PARSE_MEMORY = 100;

static struct test_pools test;
static sem_t started, may_finish;

static void set_up(void)
{
    sem_init(&started, 0, 0);
    sem_init(&may_finish, 0, 0);
    test_pools_start(&test, PARSE_MEMORY);
}

static void tear_down(void)
{
    ck_assert_uint_eq(test.pools.free_parse_memory, PARSE_MEMORY);
    test_pools_stop(&test);
    sem_destroy(&started);
    sem_destroy(&may_finish);
}

static bool answer(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    (void)error;
    mbsp_reply_begin(exchange, MHD_HTTP_NO_CONTENT, NULL);
    return true;
}

static bool block_then_answer(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    sem_post(&started);
    sem_wait(&may_finish);
    return answer(exchange, error);
}

static bool give_up(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    (void)exchange;
    return mbsp_fail(error, MBSP_ECONFLICT, "not yet");
}

static struct mbsp_exchange *submit(enum mbsp_handler_pool_kind pool, mbsp_handler *handler,
                                    size_t parse_memory)
{
    struct mbsp_exchange *exchange = exchange_create(NULL);
    exchange->handler = handler;
    exchange->parse_memory = parse_memory;
    mbsp_handler_pools_submit(&test.pools, pool, exchange);
    return exchange;
}

static void assert_finishes_next(struct mbsp_exchange *exchange)
{
    ck_assert_ptr_eq(next_finished(&test), exchange);
    ck_assert_uint_eq(exchange->reply.status, MHD_HTTP_NO_CONTENT);
    exchange_destroy(exchange);
}

/* Lets so many blocked handlers finish. */
static void release_blocked(int count)
{
    for (int i = 0; i < count; i++)
        sem_post(&may_finish);
    for (int i = 0; i < count; i++)
        exchange_destroy(next_finished(&test));
}

START_TEST(a_failed_handler_comes_back_with_a_refusal)
{
    struct mbsp_exchange *exchange = submit(MBSP_POOL_WRITE, give_up, 0);
    ck_assert_ptr_eq(next_finished(&test), exchange);
    assert_refusal(exchange, 409, "conflict");
    ck_assert_ptr_null(mbsp_handler_pools_take_finished(&test.pools));
    exchange_destroy(exchange);
}
END_TEST

START_TEST(full_pools_do_not_hold_up_another)
{
    for (int i = 0; i < MBSP_THREADS_PER_POOL; i++) {
        submit(MBSP_POOL_WRITE, block_then_answer, 0);
        submit(MBSP_POOL_BULK, block_then_answer, 0);
    }
    for (int i = 0; i < 2 * MBSP_THREADS_PER_POOL; i++)
        sem_wait(&started);
    assert_finishes_next(submit(MBSP_POOL_READ, answer, 0));
    release_blocked(2 * MBSP_THREADS_PER_POOL);
}
END_TEST

START_TEST(a_pool_runs_its_queue_in_order)
{
    /* All threads but one are kept busy, so the handlers finish in the order of their start. */
    for (int i = 1; i < MBSP_THREADS_PER_POOL; i++) {
        submit(MBSP_POOL_READ, block_then_answer, 0);
        sem_wait(&started);
    }
    struct mbsp_exchange *queued[100];
    for (size_t i = 0; i < sizeof queued / sizeof queued[0]; i++)
        queued[i] = submit(MBSP_POOL_READ, answer, 0);
    for (size_t i = 0; i < sizeof queued / sizeof queued[0]; i++)
        assert_finishes_next(queued[i]);
    release_blocked(MBSP_THREADS_PER_POOL - 1);
}
END_TEST

START_TEST(a_small_job_does_not_overtake_one_that_waits_for_memory)
{
    struct mbsp_exchange *running = submit(MBSP_POOL_BULK, block_then_answer, 60);
    sem_wait(&started);
    struct mbsp_exchange *large = submit(MBSP_POOL_BULK, answer, PARSE_MEMORY);
    struct mbsp_exchange *small = submit(MBSP_POOL_BULK, answer, 10);
    /* These round trips give the two idle bulk threads time to start something wrongly. */
    for (int i = 0; i < 100; i++)
        assert_finishes_next(submit(MBSP_POOL_READ, answer, 0));

    sem_post(&may_finish);
    assert_finishes_next(running);
    assert_finishes_next(large);
    assert_finishes_next(small);
}
END_TEST

START_TEST(freed_memory_starts_all_that_fit)
{
    submit(MBSP_POOL_BULK, block_then_answer, PARSE_MEMORY);
    sem_wait(&started);
    for (int i = 0; i < MBSP_THREADS_PER_POOL; i++)
        submit(MBSP_POOL_BULK, block_then_answer, PARSE_MEMORY / MBSP_THREADS_PER_POOL);
    /* These round trips give the idle bulk threads time to fall asleep again. */
    for (int i = 0; i < 100; i++)
        assert_finishes_next(submit(MBSP_POOL_READ, answer, 0));

    release_blocked(1);
    for (int i = 0; i < MBSP_THREADS_PER_POOL; i++)
        sem_wait(&started);
    release_blocked(MBSP_THREADS_PER_POOL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_failed_handler_comes_back_with_a_refusal);
    tcase_add_test(tests, full_pools_do_not_hold_up_another);
    tcase_add_test(tests, a_pool_runs_its_queue_in_order);
    tcase_add_test(tests, a_small_job_does_not_overtake_one_that_waits_for_memory);
    tcase_add_test(tests, freed_memory_starts_all_that_fit);
}
