#include "server/http/access/origin.h"

#include "server/http/routes/context.h"
#include "server/http/transport/address.h"

#include <string.h>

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

/* The port is free, since a tunnel may change it. */
bool mbsp_host_is_foreign(const struct mbsp_exchange *exchange)
{
    const struct mbsp_server_config *config = &exchange->server->config;
    char host[MBSP_HOST_SIZE];
    if (!exchange->request.host)
        return false; /* no browser leaves it out */
    if (!mbsp_address_split(exchange->request.host, host))
        return true;
    bool own_address =
        config->listener.loopback ? mbsp_host_is_loopback(host) : mbsp_host_is_numeric(host);
    return !own_address && !is_listed(host, "localhost") && !is_listed(host, config->allowed_hosts);
}

bool mbsp_origin_is_foreign(const struct mbsp_exchange *exchange)
{
    const struct mbsp_http_request *request = &exchange->request;
    if (!request->origin)
        return false;
    const char *separator = strstr(request->origin, "://");
    return !separator || !request->host || strcasecmp(separator + 3, request->host) != 0;
}
