/* Delivers committed changes of jobs to the subscribers in this process.
 *
 * With SQLite, only this process changes jobs, and the thread that commits a change publishes it.
 * With PostgreSQL, the transaction sends a NOTIFY instead. Every serving process, the sender
 * included, receives that after the commit, and publishes the change from its receiver's thread. */
#ifndef MBSP_SERVER_STORE_INTERNAL_PUBLISHER_H
#define MBSP_SERVER_STORE_INTERNAL_PUBLISHER_H

#include "server/store/changes.h"
#include "server/store/sql/notifications.h"
#include "server/store/sql/session.h"

#include <pthread.h>

struct mbsp_publisher {
    pthread_mutex_t lock; /* guards the list, and is held while a subscriber is called */
    struct mbsp_subscriber *subscribers;
    struct mbsp_notification_receiver *receiver; /* NULL unless one was started */
};

void mbsp_publisher_init(struct mbsp_publisher *publisher);

/* Stops the receiver, if there is one. */
void mbsp_publisher_release(struct mbsp_publisher *publisher);

void mbsp_publisher_add(struct mbsp_publisher *publisher, struct mbsp_subscriber *subscriber);

/* Does nothing if the subscriber is not in the list. */
void mbsp_publisher_remove(struct mbsp_publisher *publisher, struct mbsp_subscriber *subscriber);

/* Calls every subscriber, on the calling thread. */
void mbsp_publish(struct mbsp_publisher *publisher, enum mbsp_change change, const char *id);

/* Starts publishing the changes that are sent through the PostgreSQL database at `address`, which
 * must outlive the publisher. */
bool mbsp_publisher_start_receiving(struct mbsp_publisher *publisher, const char *address,
                                    struct mbsp_error *error);

/* Has PostgreSQL send the change to all receiving publishers if the transaction commits. */
void mbsp_publish_on_commit(struct mbsp_sql_session *session, enum mbsp_change change,
                            const char *id);

#endif
