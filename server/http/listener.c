#include "server/http/listener.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *mbsp_address_host(const char *address, char host[MBSP_HOST_SIZE])
{
    bool bracketed = address[0] == '[';
    const char *start = address + bracketed;
    size_t length = strcspn(start, bracketed ? "]" : ":");
    if (length == 0 || length >= MBSP_HOST_SIZE || (bracketed && !start[length]))
        return NULL;
    memcpy(host, start, length);
    host[length] = '\0';
    return start + length + bracketed;
}

bool mbsp_host_is_numeric(const char *host)
{
    struct in6_addr address;
    return inet_pton(AF_INET, host, &address) == 1 || inet_pton(AF_INET6, host, &address) == 1;
}

bool mbsp_host_is_loopback(const char *host)
{
    struct in_addr v4;
    struct in6_addr v6;
    if (inet_pton(AF_INET, host, &v4) == 1)
        return ntohl(v4.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
    return inet_pton(AF_INET6, host, &v6) == 1 && IN6_IS_ADDR_LOOPBACK(&v6);
}

static bool is_port(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    return digits > 0 && !text[digits] && strtol(text, NULL, 10) <= 65535;
}

bool mbsp_address_check(const char *address, struct mbsp_error *error)
{
    char host[MBSP_HOST_SIZE];
    const char *rest = mbsp_address_host(address, host);
    if (!rest || rest[0] != ':' || !is_port(rest + 1))
        return mbsp_fail(error, MBSP_EINVALID,
                         "expected HOST:PORT, such as 127.0.0.1:8080 or [::1]:8080, not \"%s\"",
                         address);
    return true;
}

/* SO_REUSEADDR lets a restarted server have its port back at once. Unlike SO_REUSEPORT, it does not
 * let a second one share it. */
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

static bool describe(struct mbsp_listener *listener)
{
    struct sockaddr_storage bound;
    socklen_t size = sizeof bound;
    char host[INET6_ADDRSTRLEN], port[6];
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
    const char *port = mbsp_address_host(address, host) + 1;
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV}, *found;
    int failure = getaddrinfo(host, port, &hints, &found);
    if (failure)
        return mbsp_fail(error, MBSP_EIO, "cannot listen on %s: %s", address,
                         gai_strerror(failure));
    listener->socket = -1;
    for (const struct addrinfo *each = found; each && listener->socket < 0; each = each->ai_next)
        listener->socket = bind_to(each);
    bool opened = listener->socket >= 0 && describe(listener);
    if (!opened)
        mbsp_error_set(error, MBSP_EIO, "cannot listen on %s: %s", address, strerror(errno));
    if (!opened && listener->socket >= 0)
        close(listener->socket);
    freeaddrinfo(found);
    return opened;
}
