/* Receives the notifications that processes send each other with PostgreSQL's NOTIFY. The receiver
 * is a thread with a connection of its own, on which it runs LISTEN. Whenever it loses that
 * connection it connects again, until it is stopped. */
#ifndef MBSP_SERVER_STORE_SQL_NOTIFICATIONS_H
#define MBSP_SERVER_STORE_SQL_NOTIFICATIONS_H

#include "core/error.h"

#define MBSP_NOTIFICATION_CHANNEL "mbsp"

struct mbsp_notification_receiver;

/* Runs on the receiver's thread, with the payload of a notification. It is also called with NULL
 * after each successful LISTEN, because the notifications sent before that were missed. */
typedef void mbsp_notification_handler(void *context, const char *payload);

/* Returns without waiting for the connection, or NULL if the thread cannot start. The address must
 * stay valid until the receiver is stopped. */
struct mbsp_notification_receiver *
mbsp_notification_receiver_start(const char *address, mbsp_notification_handler *handler,
                                 void *context, struct mbsp_error *error);

/* Waits for the thread to end, and frees the receiver, which may be NULL. */
void mbsp_notification_receiver_stop(struct mbsp_notification_receiver *receiver);

#endif
