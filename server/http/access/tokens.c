#include "server/http/access/tokens.h"

#include <string.h>
#include <uv.h>

static bool check_name(const char *name, struct mbsp_error *error)
{
    size_t length = strspn(name, MBSP_ALPHANUMERIC "-._@");
    if (name[length] || length == 0 || length >= MBSP_OWNER_SIZE)
        return mbsp_fail(error, MBSP_EINVALID,
                         "a token's name has 1 to %d characters: letters, digits and -._@",
                         MBSP_OWNER_SIZE - 1);
    return true;
}

/* Sleeps until no server trusts any longer what it read about tokens before this call. */
static void wait_for_token_caches_to_expire(void)
{
    uv_sleep((unsigned)(MBSP_TOKEN_CACHE_SECONDS * 1000) + 1);
}

bool mbsp_token_add(struct mbsp_store *store, const char *name, bool admin, const char *secret,
                    struct mbsp_error *error)
{
    unsigned char hash[MBSP_HASH_SIZE];
    mbsp_secret_hash(secret, hash);
    if (!check_name(name, error) || !mbsp_store_add_token(store, name, admin, hash, error))
        return false;
    wait_for_token_caches_to_expire();
    return true;
}

bool mbsp_token_revoke(struct mbsp_store *store, const char *name, struct mbsp_error *error)
{
    if (!mbsp_store_revoke_token(store, name, error))
        return false;
    wait_for_token_caches_to_expire();
    return true;
}
