/* Runs libmicrohttpd, whose name for a server is "daemon", inside our event loop.
 *
 * The library gets no thread of its own. The loop sleeps on the library's epoll descriptor and on a
 * timer for its next timeout, and lets it do its pending work before each sleep. So the library's
 * callbacks, our timers and our wake-ups all run on the I/O thread, and need no locks.
 *
 * Once the loop is `stopping`, the daemon accepts no more connections, lets the open requests end,
 * closes all connections, and leaves the loop with nothing to wait for, so that uv_run returns. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_DAEMON_H
#define MBSP_SERVER_HTTP_TRANSPORT_DAEMON_H

#include "server/http/transport/connection.h"
#include "server/http/transport/listener.h"

/* How the daemon reports requests to the layer above it. Both get `closure` as first argument. */
struct mbsp_request_callbacks {
    MHD_AccessHandlerCallback on_progress;    /* headers or body have arrived, or after a resume */
    MHD_RequestCompletedCallback on_complete; /* the reply is sent, or the connection is lost */
    void *closure;
};

struct mbsp_daemon_config {
    const struct mbsp_listener *listener;
    const char *tls_cert, *tls_key; /* PEM text, or NULL for plain HTTP */
    int max_connections;
    struct mbsp_request_callbacks requests;
};

struct mbsp_daemon {
    struct MHD_Daemon *handle;
    struct mbsp_connections *connections;
    char first_error[256]; /* the first message that the library logged */
    double draining_since; /* when it stopped accepting connections, or 0 */

    uv_poll_t sockets;         /* wakes the loop when one of the library's sockets is ready */
    uv_timer_t timeout;        /* wakes the loop when the library's next timeout is due */
    uv_prepare_t before_sleep; /* runs the library in each iteration of the loop */
};

/* Starts listening, and takes over the listener's socket. `daemon` must be zeroed. Requests are
 * served once a thread runs the loop of `connections`, which none may be doing yet. */
bool mbsp_daemon_start(struct mbsp_daemon *daemon, const struct mbsp_daemon_config *config,
                       struct mbsp_connections *connections, struct mbsp_error *error);

#endif
