#include "server/store/sql/listener.h"

#include "server/store/sql/postgres.h"

#include <libpq-fe.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

static const int RECONNECT_MILLISECONDS = 250;

struct mbsp_sql_listener {
    const char *address;
    void (*hear)(void *context, const char *payload);
    void *context;
    int stop; /* an eventfd that becomes readable for good */
    pthread_t thread;
};

/* Waits for input on `socket`, if it is not negative. False once the listener is to stop. */
static bool await(const struct mbsp_sql_listener *listener, int socket, int milliseconds)
{
    struct pollfd watched[] = {{.fd = listener->stop, .events = POLLIN},
                               {.fd = socket, .events = POLLIN}};
    return poll(watched, 2, milliseconds) <= 0 || !watched[0].revents;
}

static void relay(const struct mbsp_sql_listener *listener, PGconn *connection)
{
    if (!PQsendQuery(connection, "LISTEN " MBSP_CHANNEL))
        return;
    while (await(listener, PQsocket(connection), -1) && PQconsumeInput(connection)) {
        for (PGresult *answer; !PQisBusy(connection) && (answer = PQgetResult(connection));) {
            bool listening = PQresultStatus(answer) == PGRES_COMMAND_OK;
            PQclear(answer);
            if (!listening)
                return;
            listener->hear(listener->context, NULL);
        }
        for (PGnotify *notice; (notice = PQnotifies(connection));) {
            listener->hear(listener->context, notice->extra);
            PQfreemem(notice);
        }
    }
}

static void *listen_until_stopped(void *context)
{
    const struct mbsp_sql_listener *listener = context;
    do {
        struct mbsp_error error;
        PGconn *connection = mbsp_engine_postgres.connect(listener->address, &error);
        if (connection)
            relay(listener, connection);
        PQfinish(connection);
    } while (await(listener, -1, RECONNECT_MILLISECONDS));
    return NULL;
}

struct mbsp_sql_listener *mbsp_sql_listener_start(const char *address,
                                                  void (*hear)(void *context, const char *payload),
                                                  void *context, struct mbsp_error *error)
{
    struct mbsp_sql_listener *listener = malloc(sizeof *listener);
    if (!listener) {
        mbsp_fail_memory(error);
        return NULL;
    }
    *listener = (struct mbsp_sql_listener){
        .address = address, .hear = hear, .context = context, .stop = eventfd(0, EFD_CLOEXEC)};
    if (listener->stop >= 0 &&
        pthread_create(&listener->thread, NULL, listen_until_stopped, listener) == 0)
        return listener;
    mbsp_error_set(error, MBSP_EIO, "cannot start the thread that listens to the database");
    if (listener->stop >= 0)
        close(listener->stop);
    free(listener);
    return NULL;
}

void mbsp_sql_listener_stop(struct mbsp_sql_listener *listener)
{
    if (!listener)
        return;
    eventfd_write(listener->stop, 1);
    pthread_join(listener->thread, NULL);
    close(listener->stop);
    free(listener);
}
