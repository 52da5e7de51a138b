/* Checks of the Host and Origin headers, which protect a server that has no tokens.
 *
 * Such a server trusts whoever reaches it, and a web page could reach it through its user's browser
 * in two ways. The page can send requests across sites, and then Origin names the page's site. Or
 * the page's site can point its own name at the server's address (DNS rebinding), and then Host
 * holds that name. */
#ifndef MBSP_SERVER_HTTP_ACCESS_ORIGIN_H
#define MBSP_SERVER_HTTP_ACCESS_ORIGIN_H

#include <stdbool.h>

/* The hosts under which a server answers, besides "localhost". */
struct mbsp_own_hosts {
    /* If the server listens on loopback, only loopback addresses are its own. Otherwise any numeric
     * address is. */
    bool listens_on_loopback;
    const char *names; /* --allowed-hosts, separated by commas or spaces; or NULL */
};

/* Whether a Host header names something other than this server. The port is ignored, since a tunnel
 * may change it. NULL is not foreign, because every browser sends the header. */
bool mbsp_host_is_foreign(const struct mbsp_own_hosts *own, const char *host_header);

/* Whether there is an Origin header, and its host and port differ from the Host header's. Either
 * header may be NULL. */
bool mbsp_origin_is_foreign(const char *origin_header, const char *host_header);

#endif
