#include "server/http/transport/listener.h"

#include "server/http/transport/address.h"

#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Returns a bound socket, or -1 with errno set. SO_REUSEADDR lets a restarted server have its port
 * back at once. Unlike SO_REUSEPORT, it does not let a second server share the port. */
static int bind_to(const struct addrinfo *address)
{
    int on = 1;
    int fd = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return -1;
    if (setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
        bind(fd, address->ai_addr, address->ai_addrlen) == 0)
        return fd;
    int cause = errno;
    close(fd);
    errno = cause;
    return -1;
}

/* Sets the listener's `address` and `loopback` from its socket. */
static bool read_bound_address(struct mbsp_listener *listener)
{
    struct sockaddr_storage bound;
    socklen_t size = sizeof bound;
    char host[INET6_ADDRSTRLEN], port[sizeof "65535"];
    if (getsockname(listener->socket, (struct sockaddr *)&bound, &size) != 0 ||
        getnameinfo((struct sockaddr *)&bound, size, host, sizeof host, port, sizeof port,
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0)
        return false;
    snprintf(listener->address, sizeof listener->address, strchr(host, ':') ? "[%s]:%s" : "%s:%s",
             host, port);
    listener->loopback = mbsp_host_is_loopback(host);
    return true;
}

bool mbsp_listener_open(struct mbsp_listener *listener, const char *address,
                        struct mbsp_error *error)
{
    if (!mbsp_address_check(address, error))
        return false;
    char host[MBSP_HOST_SIZE];
    const char *port = mbsp_address_split(address, host) + strlen(":");
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV}, *found;
    int failure = getaddrinfo(host, port, &hints, &found);
    if (failure)
        return mbsp_fail(error, MBSP_EIO, "cannot listen on %s: %s", address,
                         gai_strerror(failure));
    /* A name may have several addresses. The first that can be bound is used. */
    listener->socket = -1;
    for (const struct addrinfo *each = found; each && listener->socket < 0; each = each->ai_next)
        listener->socket = bind_to(each);
    bool opened = listener->socket >= 0 && read_bound_address(listener);
    if (!opened)
        mbsp_error_set(error, MBSP_EIO, "cannot listen on %s: %s", address, strerror(errno));
    if (!opened && listener->socket >= 0)
        close(listener->socket);
    freeaddrinfo(found);
    return opened;
}
