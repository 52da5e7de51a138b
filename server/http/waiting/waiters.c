#include "server/http/waiting/waiters.h"

#include "server/http/routes/context.h"
#include "server/http/transport/connection.h"

#include <string.h>

static const double HANG_UP_CHECK_SECONDS = 1;

static bool cares(const struct mbsp_exchange *exchange, enum mbsp_change change, const char *id)
{
    if (change == MBSP_CHANGE_UNKNOWN)
        return true;
    bool ended = change == MBSP_CHANGE_ENDED || change == MBSP_CHANGE_DELETED;
    return (ended || exchange->wait.follows_progress) && strcmp(exchange->job_id, id) == 0;
}

bool mbsp_watch_mark(struct mbsp_watch *watch, enum mbsp_change change, const char *id)
{
    pthread_mutex_lock(&watch->lock);
    for (struct mbsp_exchange *each = watch->first; each; each = each->wait.next)
        if (cares(each, change, id))
            watch->any_changed = each->wait.changed = true;
    bool any = watch->any_changed;
    pthread_mutex_unlock(&watch->lock);
    return any;
}

bool mbsp_watch_add(struct mbsp_exchange *exchange)
{
    struct mbsp_server *server = exchange->server;
    struct mbsp_watch *watch = &server->watch;
    struct mbsp_wait *wait = &exchange->wait;
    if (wait->watched)
        return true;
    if (server->metrics.waiting >= server->config.limits.waiting)
        return false;
    server->metrics.waiting++;
    wait->watched = true;
    wait->follows_progress = wait->after >= 0;
    wait->changed = true; /* it may have been, since the handler looked */

    pthread_mutex_lock(&watch->lock);
    wait->next = watch->first;
    if (wait->next)
        wait->next->wait.previous = exchange;
    watch->first = exchange;
    pthread_mutex_unlock(&watch->lock);
    return true;
}

void mbsp_watch_remove(struct mbsp_exchange *exchange)
{
    struct mbsp_watch *watch = &exchange->server->watch;
    struct mbsp_wait *wait = &exchange->wait;
    if (!wait->watched)
        return;
    exchange->server->metrics.waiting--;
    wait->watched = false;

    pthread_mutex_lock(&watch->lock);
    *(wait->previous ? &wait->previous->wait.next : &watch->first) = wait->next;
    if (wait->next)
        wait->next->wait.previous = wait->previous;
    pthread_mutex_unlock(&watch->lock);
}

/* With the lock held. False if it has to go on waiting. */
static bool wake_if_due(struct mbsp_exchange *exchange)
{
    struct mbsp_wait *wait = &exchange->wait;
    double now = mbsp_clock_seconds();
    wait->cut_short |= exchange->server->stopping;
    if (!wait->changed && !wait->cut_short && now < wait->deadline)
        return false;
    wait->changed = wait->parked = false;
    uv_timer_stop(&exchange->connection->timer);
    exchange->asked_at = now;
    mbsp_lanes_push(&exchange->server->lanes, MBSP_LANE_READ, exchange);
    return true;
}

static void on_tick(uv_timer_t *timer)
{
    struct mbsp_connection *connection = timer->data;
    connection->exchange->wait.cut_short = mbsp_connection_hung_up(connection);
    mbsp_watch_park(connection->exchange);
}

void mbsp_watch_park(struct mbsp_exchange *exchange)
{
    struct mbsp_watch *watch = &exchange->server->watch;
    pthread_mutex_lock(&watch->lock);
    exchange->wait.parked = true;
    if (!wake_if_due(exchange)) {
        double left = exchange->wait.deadline - mbsp_clock_seconds();
        mbsp_connection_set_timer(exchange->connection, on_tick, fmin(left, HANG_UP_CHECK_SECONDS));
    }
    pthread_mutex_unlock(&watch->lock);
}

void mbsp_watch_wake(struct mbsp_server *server)
{
    struct mbsp_watch *watch = &server->watch;
    pthread_mutex_lock(&watch->lock);
    if (watch->any_changed || server->stopping)
        for (struct mbsp_exchange *each = watch->first; each; each = each->wait.next)
            if (each->wait.parked && (each->wait.changed || server->stopping))
                wake_if_due(each);
    watch->any_changed = false;
    pthread_mutex_unlock(&watch->lock);
}
