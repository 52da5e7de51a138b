/* The HTTP server: starting and stopping it.
 *
 * One I/O thread reads and writes all sockets. It never waits for the store, and never parses or
 * renders a job. For such work it hands the request to a pool of handler threads. A request that
 * waits for its job holds no thread at all.
 *
 * The folders here are layers. Each may include only from those listed before it, except that
 * access/ and waiting/ do not know each other:
 *
 *   exchange/    a request and its reply in memory; exchange.h tells how they pass between threads
 *   transport/   sockets, libmicrohttpd (its "daemon"), the event loop and the handler pools
 *   access/      tokens, and the checks that protect a server without tokens
 *   waiting/     long polls, streams and the status cache
 *   routes/      the operations of the API, one in each file
 *
 * On top of them, dispatch.c takes each request through its steps, and server.c owns all the parts.
 */
#ifndef MBSP_SERVER_HTTP_SERVER_H
#define MBSP_SERVER_HTTP_SERVER_H

#include "server/http/exchange/limits.h"
#include "server/http/transport/listener.h"
#include "server/store/store.h"

struct mbsp_server;

/* The server copies this struct. Everything that it points to must outlive the server. */
struct mbsp_server_config {
    struct mbsp_store *store;
    bool store_is_shared; /* other processes may serve or change the same store */
    const struct mbsp_log *log;
    struct mbsp_listener listener;
    struct mbsp_server_limits limits;
    /* A server without tokens accepts only its own names in the Host header. This is a
     * comma-separated list of further names, or NULL. */
    const char *allowed_hosts;
    const char *tls_cert, *tls_key; /* PEM text, or NULL for plain HTTP */
};

/* Starts the server's threads, and takes over the listener's socket. After a failure the socket may
 * be open or closed, so leave it alone. The process must ignore SIGPIPE. */
struct mbsp_server *mbsp_server_start(const struct mbsp_server_config *config,
                                      struct mbsp_error *error);

/* Tells the server to accept no more connections and to answer the requests that are waiting. It
 * returns at once, so the caller can stop other things meanwhile. */
void mbsp_server_begin_stop(struct mbsp_server *server);

/* Call this after mbsp_server_begin_stop. It waits for the last requests and frees the server.
 * It returns false if requests were still open 4 s after the stop began. Their handlers may be
 * using the store, so the caller must then leave the store open and end the process with _exit. */
bool mbsp_server_finish_stop(struct mbsp_server *server);

#endif
