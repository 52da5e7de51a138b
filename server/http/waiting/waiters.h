/* The list of the requests that wait for a job: long polls and event streams. A waiting request
 * holds no thread.
 *
 * A handler asks to wait by setting the exchange's `next` and `wait`. The I/O thread then adds the
 * exchange to this list and parks it, which leaves it idle on its suspended connection. A parked
 * exchange is woken when its job changes, its deadline passes, its client hangs up or the server
 * stops. Waking submits it to the read pool, where its handler runs again, and either answers or
 * asks to wait once more. In the last two cases `wait.cut_short` tells the handler to answer.
 *
 * The store reports changes on any thread. That thread only marks the exchanges concerned, and the
 * I/O thread wakes them afterwards. No change is missed, for two reasons. An exchange stays in the
 * list until its request ends, so it is also marked while its handler runs, and parking then wakes
 * it at once. And a newly added exchange starts out marked, since its job may have changed between
 * the handler's first look and the adding. */
#ifndef MBSP_SERVER_HTTP_WAITING_WAITERS_H
#define MBSP_SERVER_HTTP_WAITING_WAITERS_H

#include "server/http/exchange/exchange.h"
#include "server/http/transport/handler_pools.h"

#include <pthread.h>

struct mbsp_waiters {
    const struct mbsp_event_loop *loop; /* tells whether the server is stopping */
    struct mbsp_handler_pools *pools;
    int limit;        /* --max-waiting */
    atomic_int count; /* any thread may read it */

    pthread_mutex_t lock; /* guards the rest, and the links and marks in each exchange's `waiter` */
    struct mbsp_exchange *first;
    bool any_marked; /* since the last mbsp_waiters_wake */
};

void mbsp_waiters_init(struct mbsp_waiters *waiters, const struct mbsp_event_loop *loop,
                       struct mbsp_handler_pools *pools, int limit);
void mbsp_waiters_release(struct mbsp_waiters *waiters);

/* Marks the exchanges that this change concerns. Any thread may call it. If it returns true, have
 * the I/O thread call mbsp_waiters_wake. */
bool mbsp_waiters_note_change(struct mbsp_waiters *waiters, enum mbsp_change change,
                              const char *id);

/* Only the I/O thread may call the functions below. */

/* Adds the exchange unless it is in the list already. Returns false if the list is full. */
bool mbsp_waiters_add(struct mbsp_waiters *waiters, struct mbsp_exchange *exchange);

/* Removes the exchange from the list, if it is in it. */
void mbsp_waiters_remove(struct mbsp_exchange *exchange);

/* Lets the exchange sleep, or wakes it at once if there is a reason to. It must be in the list, and
 * its connection must be suspended. */
void mbsp_waiters_park(struct mbsp_exchange *exchange);

/* Wakes the parked exchanges that are marked, or all parked ones if the server is stopping. */
void mbsp_waiters_wake(struct mbsp_waiters *waiters);

#endif
