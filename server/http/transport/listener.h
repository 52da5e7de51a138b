/* The socket on which a server listens. It is bound before the server starts, so that the caller
 * can first learn its port and whether other machines can reach it. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_LISTENER_H
#define MBSP_SERVER_HTTP_TRANSPORT_LISTENER_H

#include "core/error.h"

#include <netinet/in.h>

struct mbsp_listener {
    int socket;
    bool loopback; /* only this machine can reach the socket */
    /* The numeric address that the socket is bound to, such as "127.0.0.1:8080". */
    char address[INET6_ADDRSTRLEN + sizeof "[]:65535"];
};

/* Binds a socket to HOST:PORT. Port 0 takes any free port. The socket accepts no connections until
 * the server starts. */
bool mbsp_listener_open(struct mbsp_listener *listener, const char *address,
                        struct mbsp_error *error);

#endif
