#include "server/http/access/origin.h"

#include "server/http/transport/address.h"

#include <string.h>

/* Whether `host` is one of the names in `list`, ignoring case. */
static bool is_listed(const char *host, const char *list)
{
    while (list && *list) {
        size_t length = strcspn(list, ", ");
        if (length == strlen(host) && strncasecmp(list, host, length) == 0)
            return true;
        list += length + strspn(list + length, ", ");
    }
    return false;
}

bool mbsp_host_is_foreign(const struct mbsp_own_hosts *own, const char *host_header)
{
    char host[MBSP_HOST_SIZE];
    if (!host_header)
        return false;
    if (!mbsp_address_split(host_header, host))
        return true;
    bool is_own_address =
        own->listens_on_loopback ? mbsp_host_is_loopback(host) : mbsp_host_is_numeric(host);
    return !is_own_address && !is_listed(host, "localhost") && !is_listed(host, own->names);
}

bool mbsp_origin_is_foreign(const char *origin_header, const char *host_header)
{
    if (!origin_header)
        return false;
    /* An origin reads SCHEME://HOST[:PORT], or "null" for a page that has no site. */
    const char *separator = strstr(origin_header, "://");
    return !separator || !host_header || strcasecmp(separator + strlen("://"), host_header) != 0;
}
