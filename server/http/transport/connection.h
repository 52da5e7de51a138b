/* What the server keeps for each client connection, beside libmicrohttpd's own state. Only the I/O
 * thread may call these functions.
 *
 * A connection carries one exchange at a time, and has a single timer. Between requests the timer
 * bounds the wait for the next request's headers. During a request it is used by the upload, and
 * later by a long poll or a stream. After the connection has closed, it may drive a lingering
 * close, which connection.c explains. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_CONNECTION_H
#define MBSP_SERVER_HTTP_TRANSPORT_CONNECTION_H

#include "server/http/exchange/exchange.h"
#include "server/http/transport/event_loop.h"

#include <microhttpd.h>

/* What all connections of a server share. The counts start at zero. */
struct mbsp_connections {
    struct mbsp_event_loop *loop;
    double idle_timeout; /* seconds; --idle-timeout */

    atomic_int open; /* any thread may read this count */
    int with_request;
    int suspended;
    int lingering; /* closed by libmicrohttpd, but still discarding input */
};

struct mbsp_connection {
    struct mbsp_connections *all;
    struct MHD_Connection *handle;
    struct mbsp_exchange *exchange; /* NULL between requests */
    int socket;
    char peer[INET6_ADDRSTRLEN]; /* the client's IP address */
    bool refused_upload; /* a refusal went out while the client may still be sending its body */
    uv_timer_t timer;    /* its `data` is the connection */
    double linger_until; /* the end of a lingering close, on the clock of mbsp_clock_seconds */
};

/* The callback through which libmicrohttpd reports that a connection has opened or closed.
 * `connections` is the struct mbsp_connections. */
void mbsp_connection_notify(void *connections, struct MHD_Connection *handle, void **socket_context,
                            enum MHD_ConnectionNotificationCode code);

/* Our state for a connection of libmicrohttpd, or NULL if there was no memory for it. */
struct mbsp_connection *mbsp_connection_of(struct MHD_Connection *handle);

/* Links the connection and a new exchange to each other, and stops the timer. */
void mbsp_connection_begin_request(struct mbsp_connection *connection,
                                   struct mbsp_exchange *exchange);

/* Forgets the exchange. The client then has the idle timeout to send its next request's headers. */
void mbsp_connection_end_request(struct mbsp_connection *connection);

/* A header of the current request, or NULL. */
const char *mbsp_connection_header(const struct mbsp_connection *connection, const char *name);

/* libmicrohttpd does not read, write, time out or close a suspended connection. Its exchange can
 * therefore be handed to another thread, or be left to wait. */
void mbsp_connection_suspend(struct mbsp_connection *connection);
void mbsp_connection_resume(struct mbsp_connection *connection);

/* Has `callback` called once, after `seconds`. This replaces whatever the timer was set for. */
void mbsp_connection_set_timer(struct mbsp_connection *connection, uv_timer_cb callback,
                               double seconds);
void mbsp_connection_stop_timer(struct mbsp_connection *connection);

/* Whether the client has closed its side. libmicrohttpd does not notice that while the connection
 * is suspended. */
bool mbsp_connection_hung_up(const struct mbsp_connection *connection);

#endif
