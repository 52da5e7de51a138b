#include "server/http/secret.h"

#include <sodium.h>
#include <string.h>
#include <uv.h>

#define PREFIX "mbsp_" /* lets secret scanners know a leaked token */
#define ALPHANUMERIC "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

enum {
    RANDOM_BYTES = 24,
    SHORTEST_SECRET = 24,
};

bool mbsp_secrets_init(struct mbsp_error *error)
{
    return sodium_init() >= 0 || mbsp_fail(error, MBSP_EINTERNAL, "cannot start libsodium");
}

void mbsp_secret_generate(char secret[MBSP_SECRET_SIZE])
{
    unsigned char random[RANDOM_BYTES];
    randombytes_buf(random, sizeof random);
    char *digits = stpcpy(secret, PREFIX);
    sodium_bin2hex(digits, MBSP_SECRET_SIZE - strlen(PREFIX), random, sizeof random);
}

bool mbsp_secret_check(const char *secret, struct mbsp_error *error)
{
    size_t length = strspn(secret, ALPHANUMERIC "-._~+/=");
    if (secret[length] || length < SHORTEST_SECRET || length >= MBSP_SECRET_SIZE)
        return mbsp_fail(error, MBSP_EINVALID,
                         "a token has %d to %d characters: letters, digits and -._~+/=",
                         SHORTEST_SECRET, MBSP_SECRET_SIZE - 1);
    return true;
}

void mbsp_secret_hash(const char *secret, unsigned char hash[MBSP_HASH_SIZE])
{
    crypto_generichash(hash, MBSP_HASH_SIZE, (const unsigned char *)secret, strlen(secret), NULL,
                       0);
}

static bool check_name(const char *name, struct mbsp_error *error)
{
    size_t length = strspn(name, ALPHANUMERIC "-._@");
    if (name[length] || length == 0 || length >= MBSP_OWNER_SIZE)
        return mbsp_fail(error, MBSP_EINVALID,
                         "a token's name has 1 to %d characters: letters, digits and -._@",
                         MBSP_OWNER_SIZE - 1);
    return true;
}

static void outwait_caches(void)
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
    outwait_caches();
    return true;
}

bool mbsp_token_revoke(struct mbsp_store *store, const char *name, struct mbsp_error *error)
{
    if (!mbsp_store_revoke_token(store, name, error))
        return false;
    outwait_caches();
    return true;
}
