#include "server/http/waiting/waiters.h"

#include "core/clock.h"
#include "server/http/transport/connection.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* How often a parked exchange checks whether its client has hung up. */
static const double HANG_UP_CHECK_SECONDS = 1;

void mbsp_waiters_init(struct mbsp_waiters *waiters, const struct mbsp_event_loop *loop,
                       struct mbsp_handler_pools *pools, int limit)
{
    *waiters = (struct mbsp_waiters){.loop = loop, .pools = pools, .limit = limit};
    pthread_mutex_init(&waiters->lock, NULL);
}

void mbsp_waiters_release(struct mbsp_waiters *waiters)
{
    pthread_mutex_destroy(&waiters->lock);
}

/* This may run while another thread owns the exchange. It reads only fields that do not change
 * while the exchange is in the list. */
static bool is_concerned(const struct mbsp_exchange *exchange, enum mbsp_change change,
                         const char *id)
{
    if (change == MBSP_CHANGE_UNKNOWN)
        return true;
    bool ended = change == MBSP_CHANGE_ENDED || change == MBSP_CHANGE_DELETED;
    return (ended || exchange->waiter.wants_progress) && strcmp(exchange->job_id, id) == 0;
}

bool mbsp_waiters_note_change(struct mbsp_waiters *waiters, enum mbsp_change change, const char *id)
{
    pthread_mutex_lock(&waiters->lock);
    for (struct mbsp_exchange *each = waiters->first; each; each = each->waiter.next)
        if (is_concerned(each, change, id))
            waiters->any_marked = each->waiter.job_changed = true;
    bool any_marked = waiters->any_marked;
    pthread_mutex_unlock(&waiters->lock);
    return any_marked;
}

bool mbsp_waiters_add(struct mbsp_waiters *waiters, struct mbsp_exchange *exchange)
{
    struct mbsp_waiter *waiter = &exchange->waiter;
    if (waiter->list)
        return true;
    if (waiters->count >= waiters->limit)
        return false;
    waiters->count++;
    *waiter = (struct mbsp_waiter){
        .list = waiters,
        .wants_progress = exchange->wait.known_incumbents != MBSP_IGNORE_INCUMBENTS,
        .job_changed = true, /* a change since the handler looked has not marked this exchange */
    };

    pthread_mutex_lock(&waiters->lock);
    waiter->next = waiters->first;
    if (waiter->next)
        waiter->next->waiter.previous = exchange;
    waiters->first = exchange;
    pthread_mutex_unlock(&waiters->lock);
    return true;
}

void mbsp_waiters_remove(struct mbsp_exchange *exchange)
{
    struct mbsp_waiter *waiter = &exchange->waiter;
    struct mbsp_waiters *waiters = waiter->list;
    if (!waiters)
        return;
    waiters->count--;
    waiter->list = NULL;

    pthread_mutex_lock(&waiters->lock);
    if (waiter->previous)
        waiter->previous->waiter.next = waiter->next;
    else
        waiters->first = waiter->next;
    if (waiter->next)
        waiter->next->waiter.previous = waiter->previous;
    pthread_mutex_unlock(&waiters->lock);
}

/* Submits a parked exchange to the read pool if it has a reason to wake, and returns whether it
 * did. The caller holds the lock. */
static bool wake_if_due(struct mbsp_waiters *waiters, struct mbsp_exchange *exchange)
{
    struct mbsp_wait *wait = &exchange->wait;
    double now = mbsp_clock_seconds();
    wait->cut_short |= waiters->loop->stopping;
    if (!exchange->waiter.job_changed && !wait->cut_short && now < wait->deadline)
        return false;
    exchange->waiter.job_changed = exchange->waiter.parked = false;
    mbsp_connection_stop_timer(exchange->connection);
    exchange->asked_at = now;
    mbsp_handler_pools_submit(waiters->pools, MBSP_POOL_READ, exchange);
    return true;
}

/* Fires at a parked exchange's deadline, and every HANG_UP_CHECK_SECONDS until then. */
static void on_timer(uv_timer_t *timer)
{
    struct mbsp_connection *connection = timer->data;
    connection->exchange->wait.cut_short = mbsp_connection_hung_up(connection);
    mbsp_waiters_park(connection->exchange);
}

void mbsp_waiters_park(struct mbsp_exchange *exchange)
{
    struct mbsp_waiters *waiters = exchange->waiter.list;
    assert(waiters);
    pthread_mutex_lock(&waiters->lock);
    exchange->waiter.parked = true;
    if (!wake_if_due(waiters, exchange)) {
        double left = exchange->wait.deadline - mbsp_clock_seconds();
        mbsp_connection_set_timer(exchange->connection, on_timer,
                                  fmin(left, HANG_UP_CHECK_SECONDS));
    }
    pthread_mutex_unlock(&waiters->lock);
}

void mbsp_waiters_wake(struct mbsp_waiters *waiters)
{
    bool stopping = waiters->loop->stopping;
    pthread_mutex_lock(&waiters->lock);
    if (waiters->any_marked || stopping)
        for (struct mbsp_exchange *each = waiters->first; each; each = each->waiter.next)
            if (each->waiter.parked && (each->waiter.job_changed || stopping))
                wake_if_due(waiters, each);
    waiters->any_marked = false;
    pthread_mutex_unlock(&waiters->lock);
}
