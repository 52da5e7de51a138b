/* The socket on which a server listens. */
#ifndef MBSP_SERVER_HTTP_LISTENER_H
#define MBSP_SERVER_HTTP_LISTENER_H

#include "core/error.h"

#include <netinet/in.h>

enum {
    MBSP_HOST_SIZE = 256
};

struct mbsp_listener {
    int socket;
    bool loopback;                      /* only this machine can reach it */
    char address[INET6_ADDRSTRLEN + 8]; /* "127.0.0.1:8080", with the port that it really has */
};

/* Whether it is HOST:PORT, with an IPv6 host in brackets. */
bool mbsp_address_check(const char *address, struct mbsp_error *error);

/* Binds the socket, which takes no connections until the server starts. Port 0 takes a free one. */
bool mbsp_listener_open(struct mbsp_listener *listener, const char *address,
                        struct mbsp_error *error);

/* Copies the host of HOST[:PORT], without brackets. Returns what follows it, or NULL if the host
 * is malformed. */
const char *mbsp_address_host(const char *address, char host[MBSP_HOST_SIZE]);

/* Whether `host` is an IP address in digits, and whether it is one of this machine's loopback. */
bool mbsp_host_is_numeric(const char *host);
bool mbsp_host_is_loopback(const char *host);

#endif
