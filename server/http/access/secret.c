#include "server/http/access/secret.h"

#include <sodium.h>
#include <string.h>

/* A fixed prefix lets secret scanners recognise a leaked token. */
#define PREFIX "mbsp_"

enum {
    RANDOM_BYTES = 24,      /* in a generated secret */
    MIN_SECRET_LENGTH = 24, /* characters in a secret that a user chose */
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
    size_t length = strspn(secret, MBSP_ALPHANUMERIC "-._~+/=");
    if (secret[length] || length < MIN_SECRET_LENGTH || length >= MBSP_SECRET_SIZE)
        return mbsp_fail(error, MBSP_EINVALID,
                         "a token has %d to %d characters: letters, digits and -._~+/=",
                         MIN_SECRET_LENGTH, MBSP_SECRET_SIZE - 1);
    return true;
}

void mbsp_secret_hash(const char *secret, unsigned char hash[MBSP_HASH_SIZE])
{
    crypto_generichash(hash, MBSP_HASH_SIZE, (const unsigned char *)secret, strlen(secret), NULL,
                       0);
}
