/* libmicrohttpd, driven by the server's libuv loop, so that timers, wake-ups and sockets share one
 * thread and need no locks. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_DAEMON_H
#define MBSP_SERVER_HTTP_TRANSPORT_DAEMON_H

#include "core/error.h"

#include <uv.h>

struct mbsp_server;

struct mbsp_daemon {
    struct MHD_Daemon *handle;
    char complaint[256];   /* the library's first */
    double draining_since; /* 0 while it accepts connections */
    uv_poll_t sockets;
    uv_prepare_t turn;
    uv_timer_t timeout;
};

/* Takes the listener's socket. Once the server is stopping, the daemon lets the last requests end,
 * closes all connections, and leaves the loop with nothing to wait for. */
bool mbsp_daemon_start(struct mbsp_server *server, struct mbsp_error *error);

#endif
