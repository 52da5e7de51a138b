#include "server/http/transport/address.h"

#include <arpa/inet.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

const char *mbsp_address_split(const char *address, char host[MBSP_HOST_SIZE])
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
    return digits > 0 && !text[digits] && strtol(text, NULL, 10) <= UINT16_MAX;
}

bool mbsp_address_check(const char *address, struct mbsp_error *error)
{
    char host[MBSP_HOST_SIZE];
    const char *rest = mbsp_address_split(address, host);
    if (!rest || rest[0] != ':' || !is_port(rest + 1))
        return mbsp_fail(error, MBSP_EINVALID,
                         "expected HOST:PORT, such as 127.0.0.1:8080 or [::1]:8080, not \"%s\"",
                         address);
    return true;
}
