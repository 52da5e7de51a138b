/* Adding and revoking tokens so that running servers follow.
 *
 * Servers are not told when the tokens change. Instead each server trusts what it has read from the
 * store only for MBSP_TOKEN_CACHE_SECONDS. The functions here change the store and then sleep for
 * that long, so the change is in force on every server by the time they return. */
#ifndef MBSP_SERVER_HTTP_ACCESS_TOKENS_H
#define MBSP_SERVER_HTTP_ACCESS_TOKENS_H

#include "server/http/access/secret.h"

/* How long a server goes on trusting what the store has told it about tokens. */
#define MBSP_TOKEN_CACHE_SECONDS 0.05

/* Fails with MBSP_EINVALID for a malformed name, and MBSP_ECONFLICT for a name that is in use. */
bool mbsp_token_add(struct mbsp_store *store, const char *name, bool admin, const char *secret,
                    struct mbsp_error *error);

/* Fails with MBSP_ENOTFOUND unless a working token has this name. */
bool mbsp_token_revoke(struct mbsp_store *store, const char *name, struct mbsp_error *error);

#endif
