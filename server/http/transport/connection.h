/* A client's connection: its one timer, and the ways to end it that libmicrohttpd lacks. Polling
 * thread only. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_CONNECTION_H
#define MBSP_SERVER_HTTP_TRANSPORT_CONNECTION_H

#include "server/http/exchange/exchange.h"

#include <microhttpd.h>
#include <uv.h>

struct mbsp_connection {
    struct mbsp_server *server;
    struct MHD_Connection *handle;
    struct mbsp_exchange *exchange; /* NULL between requests */
    int socket;
    char peer[INET6_ADDRSTRLEN];
    uv_timer_t timer; /* its data is the connection */
    bool cut_off;     /* its last reply is sent, though the client may still be sending */
    double linger_until;
};

/* The daemon's callback for connections that open and close; its closure is the server. */
void mbsp_connection_notify(void *closure, struct MHD_Connection *handle, void **slot,
                            enum MHD_ConnectionNotificationCode code);

/* NULL if there was no memory for it. */
struct mbsp_connection *mbsp_connection_of(struct MHD_Connection *handle);

/* Of its current request, or NULL. */
const char *mbsp_connection_header(const struct mbsp_connection *connection, const char *name);

/* The library leaves a suspended connection, and so its exchange, alone. */
void mbsp_connection_suspend(struct mbsp_connection *connection);
void mbsp_connection_resume(struct mbsp_connection *connection);

/* Replaces whatever the timer was set for. */
void mbsp_connection_set_timer(struct mbsp_connection *connection, uv_timer_cb callback,
                               double seconds);

/* Ends the connection unless the next request's headers are complete in time. The library's own
 * timeout would start anew with every byte. */
void mbsp_connection_await_request(struct mbsp_connection *connection);

/* Sends the exchange's refusal in the middle of its upload, where the library cannot. */
void mbsp_connection_cut_off(struct mbsp_connection *connection);

/* The library does not notice this while a connection is suspended. */
bool mbsp_connection_hung_up(const struct mbsp_connection *connection);

#endif
