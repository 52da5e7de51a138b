/* Network addresses as text: the HOST:PORT of --listen, and the HOST[:PORT] of a Host header. An
 * IPv6 host stands in brackets, as in "[::1]:8080". Nothing here looks a name up. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_ADDRESS_H
#define MBSP_SERVER_HTTP_TRANSPORT_ADDRESS_H

#include "core/error.h"

enum {
    MBSP_HOST_SIZE = 256 /* bytes for the longest host name and its NUL */
};

/* Fails unless `address` is HOST:PORT with a port from 0 to 65535. */
bool mbsp_address_check(const char *address, struct mbsp_error *error);

/* Copies the host of HOST[:PORT] into `host`, without its brackets. Returns the rest of `address`,
 * such as ":8080" or "". Returns NULL if the host is empty, too long or lacks a closing bracket. */
const char *mbsp_address_split(const char *address, char host[MBSP_HOST_SIZE]);

/* Whether `host` is an IPv4 or IPv6 address, as opposed to a name. */
bool mbsp_host_is_numeric(const char *host);

/* Whether `host` is a numeric loopback address: one in 127.0.0.0/8, or ::1. */
bool mbsp_host_is_loopback(const char *host);

#endif
