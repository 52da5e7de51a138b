/* The HTTP server. One polling thread moves all bytes, and never touches the store, parses or
 * renders: it suspends the connection and hands the request to a lane of threads (lanes.h). A
 * request that waits for its job holds no thread at all (watch.h). */
#ifndef MBSP_SERVER_HTTP_SERVER_H
#define MBSP_SERVER_HTTP_SERVER_H

#include "server/http/exchange/limits.h"
#include "server/http/transport/listener.h"
#include "server/store/store.h"

struct mbsp_server;

/* All that it points to outlives the server. */
struct mbsp_server_config {
    struct mbsp_store *store;
    bool store_is_shared; /* other processes serve it too */
    const struct mbsp_log *log;
    struct mbsp_listener listener;
    struct mbsp_server_limits limits;
    const char *allowed_hosts;      /* names, between commas, of a server without tokens; or NULL */
    const char *tls_cert, *tls_key; /* PEM text, or NULL */
};

/* Takes the listener's socket. The caller ignores SIGPIPE. */
struct mbsp_server *mbsp_server_start(const struct mbsp_server_config *config,
                                      struct mbsp_error *error);

/* Stops accepting, answers the waiting requests, and returns at once. */
void mbsp_server_begin_stop(struct mbsp_server *server);

/* After mbsp_server_begin_stop: waits for the last requests, and frees the server. False means that
 * some were still at work 4 s after the stop began: leave the store open and call _exit. */
bool mbsp_server_finish_stop(struct mbsp_server *server);

#endif
