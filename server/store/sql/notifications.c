/* The thread that receives PostgreSQL's notifications, and reconnects when it has to. */
#include "server/store/sql/notifications.h"

#include "server/store/sql/postgres.h"

#include <libpq-fe.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

/* The pause before each new try to connect. */
static const int RECONNECT_MILLISECONDS = 250;

struct mbsp_notification_receiver {
    const char *address;
    mbsp_notification_handler *handler;
    void *context;
    int stop; /* an eventfd; it is written to stop the thread, and then stays readable */
    pthread_t thread;
};

/* Waits until `socket` has input, the time is up, or the receiver is stopped. Returns false only in
 * the last case. A negative socket is ignored, and a negative time means no limit. */
static bool wait_for_input(const struct mbsp_notification_receiver *receiver, int socket,
                           int milliseconds)
{
    struct pollfd descriptors[] = {{.fd = receiver->stop, .events = POLLIN},
                                   {.fd = socket, .events = POLLIN}};
    return poll(descriptors, 2, milliseconds) <= 0 || !descriptors[0].revents;
}

/* Runs LISTEN and hands on notifications, until the connection fails or the receiver is stopped.
 * LISTEN is sent without blocking, so that a stop does not have to wait for its answer. */
static void receive_on(const struct mbsp_notification_receiver *receiver, PGconn *connection)
{
    if (!PQsendQuery(connection, "LISTEN " MBSP_NOTIFICATION_CHANNEL))
        return;
    while (wait_for_input(receiver, PQsocket(connection), -1) && PQconsumeInput(connection)) {
        for (PGresult *answer; !PQisBusy(connection) && (answer = PQgetResult(connection));) {
            bool subscribed = PQresultStatus(answer) == PGRES_COMMAND_OK;
            PQclear(answer);
            if (!subscribed)
                return;
            receiver->handler(receiver->context, NULL);
        }
        for (PGnotify *notification; (notification = PQnotifies(connection));) {
            receiver->handler(receiver->context, notification->extra);
            PQfreemem(notification);
        }
    }
}

static void *receive_until_stopped(void *context)
{
    const struct mbsp_notification_receiver *receiver = context;
    do {
        struct mbsp_error error;
        PGconn *connection = mbsp_sql_postgres.connect(receiver->address, &error);
        if (connection)
            receive_on(receiver, connection);
        PQfinish(connection);
    } while (wait_for_input(receiver, -1, RECONNECT_MILLISECONDS));
    return NULL;
}

struct mbsp_notification_receiver *
mbsp_notification_receiver_start(const char *address, mbsp_notification_handler *handler,
                                 void *context, struct mbsp_error *error)
{
    struct mbsp_notification_receiver *receiver = malloc(sizeof *receiver);
    if (!receiver) {
        mbsp_fail_memory(error);
        return NULL;
    }
    *receiver = (struct mbsp_notification_receiver){.address = address,
                                                    .handler = handler,
                                                    .context = context,
                                                    .stop = eventfd(0, EFD_CLOEXEC)};
    if (receiver->stop >= 0 &&
        pthread_create(&receiver->thread, NULL, receive_until_stopped, receiver) == 0)
        return receiver;
    mbsp_error_set(error, MBSP_EIO, "cannot start the thread that listens to the database");
    if (receiver->stop >= 0)
        close(receiver->stop);
    free(receiver);
    return NULL;
}

void mbsp_notification_receiver_stop(struct mbsp_notification_receiver *receiver)
{
    if (!receiver)
        return;
    eventfd_write(receiver->stop, 1);
    pthread_join(receiver->thread, NULL);
    close(receiver->stop);
    free(receiver);
}
