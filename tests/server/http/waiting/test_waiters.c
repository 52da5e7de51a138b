/* What wakes a waiting request. The test's thread plays the I/O thread, and each request has one
 * end of a socket pair as its connection. */
#include "server/http/exchanges.h"
#include "server/http/pools.h"
#include "server/http/transport/connection.h"
#include "server/http/waiting/waiters.h"

#include <math.h>
#include <unistd.h>

enum {
    MAX_WAITING = 3,
    REQUESTS = MAX_WAITING + 1,
};

static struct test_pools test;
static struct mbsp_waiters waiters;
static struct mbsp_exchange *requests[REQUESTS]; /* all wait for the job "a", without a deadline */
static struct mbsp_connection connections[REQUESTS];
static int client_sockets[REQUESTS];

static bool do_nothing(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    (void)exchange, (void)error;
    return true;
}

static void set_up(void)
{
    test_pools_start(&test, 0);
    mbsp_waiters_init(&waiters, &test.loop, &test.pools, MAX_WAITING);
    for (int i = 0; i < REQUESTS; i++) {
        int pair[2];
        ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM, 0, pair), 0);
        client_sockets[i] = pair[0];
        requests[i] = exchange_create(NULL);
        requests[i]->connection = &connections[i];
        requests[i]->handler = do_nothing;
        requests[i]->job_id[0] = 'a';
        requests[i]->wait.deadline = INFINITY;
        connections[i] = (struct mbsp_connection){.exchange = requests[i], .socket = pair[1]};
        uv_timer_init(&test.loop.uv, &connections[i].timer);
        connections[i].timer.data = &connections[i];
    }
}

static void tear_down(void)
{
    for (int i = 0; i < REQUESTS; i++) {
        mbsp_waiters_remove(requests[i]);
        exchange_destroy(requests[i]);
        uv_close((uv_handle_t *)&connections[i].timer, NULL);
        close(connections[i].socket);
        close(client_sockets[i]);
    }
    ck_assert_int_eq(waiters.count, 0);
    ck_assert_ptr_null(waiters.first);
    test_pools_stop(&test);
    mbsp_waiters_release(&waiters);
}

static void assert_woken(struct mbsp_exchange *exchange)
{
    ck_assert(!exchange->waiter.parked);
    ck_assert_ptr_eq(next_finished(&test), exchange);
}

/* A new waiter runs its handler once more before it sleeps, since it may have missed a change. */
static void put_to_sleep(struct mbsp_exchange *exchange)
{
    ck_assert(mbsp_waiters_add(&waiters, exchange));
    mbsp_waiters_park(exchange);
    assert_woken(exchange);
    mbsp_waiters_park(exchange);
    ck_assert(exchange->waiter.parked);
}

static const struct {
    const char *id;
    enum mbsp_change change;
    bool wakes_for_end, wakes_for_progress;
} CHANGES[] = {
    {"a", MBSP_CHANGE_STARTED, false, true}, {"a", MBSP_CHANGE_PROGRESS, false, true},
    {"a", MBSP_CHANGE_ENDED, true, true},    {"a", MBSP_CHANGE_DELETED, true, true},
    {"b", MBSP_CHANGE_ENDED, false, false},  {NULL, MBSP_CHANGE_UNKNOWN, true, true},
};

static void check_change(struct mbsp_exchange *exchange, int index, bool wakes)
{
    put_to_sleep(exchange);
    ck_assert_int_eq(mbsp_waiters_note_change(&waiters, CHANGES[index].change, CHANGES[index].id),
                     wakes);
    ck_assert(exchange->waiter.parked);
    mbsp_waiters_wake(&waiters);
    if (wakes)
        assert_woken(exchange);
    else
        ck_assert(exchange->waiter.parked);
    ck_assert(!exchange->wait.cut_short);
    mbsp_waiters_remove(exchange);
}

START_TEST(a_change_wakes_the_requests_that_it_concerns)
{
    check_change(requests[0], _i, CHANGES[_i].wakes_for_end);
    requests[1]->wait.known_incumbents = 0;
    check_change(requests[1], _i, CHANGES[_i].wakes_for_progress);
}
END_TEST

START_TEST(a_change_while_the_handler_runs_is_not_missed)
{
    ck_assert(mbsp_waiters_add(&waiters, requests[0]));
    mbsp_waiters_park(requests[0]);
    ck_assert(mbsp_waiters_note_change(&waiters, MBSP_CHANGE_ENDED, "a"));
    mbsp_waiters_wake(&waiters);
    assert_woken(requests[0]);

    mbsp_waiters_park(requests[0]);
    assert_woken(requests[0]);
}
END_TEST

START_TEST(the_deadline_wakes_a_request)
{
    put_to_sleep(requests[0]);
    double deadline = requests[0]->wait.deadline = mbsp_clock_seconds() + 0.01;
    mbsp_waiters_park(requests[0]);
    ck_assert_ptr_eq(next_finished(&test), requests[0]);
    ck_assert_double_ge(requests[0]->asked_at, deadline);
    ck_assert(!requests[0]->wait.cut_short);
}
END_TEST

START_TEST(a_client_that_hangs_up_cuts_its_wait_short)
{
    put_to_sleep(requests[0]);
    shutdown(client_sockets[0], SHUT_RDWR);
    ck_assert_ptr_eq(next_finished(&test), requests[0]);
    ck_assert(requests[0]->wait.cut_short);
}
END_TEST

START_TEST(stopping_cuts_a_wait_short)
{
    put_to_sleep(requests[0]);
    test.loop.stopping = true;
    mbsp_waiters_wake(&waiters);
    assert_woken(requests[0]);
    ck_assert(requests[0]->wait.cut_short);
}
END_TEST

/* The request that leaves is the first, the middle or the last of the list. */
START_TEST(a_full_list_has_room_once_a_request_leaves)
{
    struct mbsp_exchange *leaving = requests[_i], *late = requests[MAX_WAITING];
    for (int i = 0; i < MAX_WAITING; i++)
        put_to_sleep(requests[i]);
    ck_assert(mbsp_waiters_add(&waiters, leaving));
    ck_assert(!mbsp_waiters_add(&waiters, late));
    mbsp_connection_stop_timer(leaving->connection);
    mbsp_waiters_remove(leaving);
    put_to_sleep(late);

    mbsp_waiters_note_change(&waiters, MBSP_CHANGE_ENDED, "a");
    mbsp_waiters_wake(&waiters);
    for (int i = 0; i < MAX_WAITING; i++)
        ck_assert_ptr_ne(next_finished(&test), leaving);
    ck_assert(!leaving->waiter.job_changed && leaving->waiter.parked);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    add_table_test(tests, a_change_wakes_the_requests_that_it_concerns, CHANGES);
    tcase_add_test(tests, a_change_while_the_handler_runs_is_not_missed);
    tcase_add_test(tests, the_deadline_wakes_a_request);
    tcase_add_test(tests, a_client_that_hangs_up_cuts_its_wait_short);
    tcase_add_test(tests, stopping_cuts_a_wait_short);
    tcase_add_loop_test(tests, a_full_list_has_room_once_a_request_leaves, 0, MAX_WAITING);
}
