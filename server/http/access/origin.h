/* A server without tokens trusts whoever reaches it, so it must not be reached through a browser
 * on behalf of another site: not by that site's pages, nor by a name that it points at us. */
#ifndef MBSP_SERVER_HTTP_ACCESS_ORIGIN_H
#define MBSP_SERVER_HTTP_ACCESS_ORIGIN_H

#include "server/http/exchange/exchange.h"

/* Whether the Host header names something else than this server. */
bool mbsp_host_is_foreign(const struct mbsp_exchange *exchange);

/* Whether the Origin header names another site. */
bool mbsp_origin_is_foreign(const struct mbsp_exchange *exchange);

#endif
