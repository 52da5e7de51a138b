/* The long polls and event streams. Each is parked on its suspended connection until its job
 * changes, its deadline passes or its client leaves; then its handler runs again. */
#ifndef MBSP_SERVER_HTTP_WAITING_WAITERS_H
#define MBSP_SERVER_HTTP_WAITING_WAITERS_H

#include "server/http/exchange/exchange.h"

#include <pthread.h>

struct mbsp_watch {
    pthread_mutex_t lock; /* guards the list, and `changed` in its exchanges */
    struct mbsp_exchange *first;
    bool any_changed;
};

/* Any thread. Marks those that care for this change. True if there are any: then have the polling
 * thread call mbsp_watch_wake. */
bool mbsp_watch_mark(struct mbsp_watch *watch, enum mbsp_change change, const char *id);

/* The rest is for the polling thread. */

/* False when too many wait already. Adding or removing an exchange twice does no harm. */
bool mbsp_watch_add(struct mbsp_exchange *exchange);
void mbsp_watch_remove(struct mbsp_exchange *exchange);

/* For an exchange that is added, and whose connection is suspended. */
void mbsp_watch_park(struct mbsp_exchange *exchange);

/* Wakes those that are marked, or all of them once the server is stopping. */
void mbsp_watch_wake(struct mbsp_server *server);

#endif
