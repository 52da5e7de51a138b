/* The dashboard's files and the OpenAPI document, compiled into the program. */
#ifndef MBSP_SERVER_DASHBOARD_ASSETS_H
#define MBSP_SERVER_DASHBOARD_ASSETS_H

#include <stddef.h>

/* The strictest Content-Security-Policy under which the dashboard works. */
#define MBSP_DASHBOARD_POLICY                                                           \
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "         \
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; " \
    "require-trusted-types-for 'script'"

struct mbsp_asset {
    const char *path; /* "/", "/openapi.json", or one that starts with "/static/" */
    const char *content_type;
    const char *etag; /* with its quotes; changes whenever the bytes do */
    const unsigned char *bytes;
    size_t size;
};

/* Written by embed.cmake. The last entry has no path. */
extern const struct mbsp_asset mbsp_assets[];

/* The asset served at a URL's path, or NULL. It lives as long as the program. */
const struct mbsp_asset *mbsp_asset_find(const char *path);

#endif
