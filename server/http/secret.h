/* The secret of a bearer token. It is shown once; the store keeps only its hash. */
#ifndef MBSP_SERVER_HTTP_SECRET_H
#define MBSP_SERVER_HTTP_SECRET_H

#include "server/store/tokens.h"

enum {
    MBSP_SECRET_SIZE = 256
};

/* A server trusts what it has read of the tokens for so many seconds. Whoever changes them waits
 * as long before reporting success, so the change holds everywhere by then. */
#define MBSP_TOKEN_CACHE_SECONDS 0.05

/* Call it before any other use of libsodium. It may be called again. */
bool mbsp_secrets_init(struct mbsp_error *error);

void mbsp_secret_generate(char secret[MBSP_SECRET_SIZE]);

/* Whether a secret that someone chose is long enough, and can travel in a header. */
bool mbsp_secret_check(const char *secret, struct mbsp_error *error);

/* Secrets are long and random, so a fast hash without salt protects them. */
void mbsp_secret_hash(const char *secret, unsigned char hash[MBSP_HASH_SIZE]);

/* These return once every server knows of the change. */
bool mbsp_token_add(struct mbsp_store *store, const char *name, bool admin, const char *secret,
                    struct mbsp_error *error);
bool mbsp_token_revoke(struct mbsp_store *store, const char *name, struct mbsp_error *error);

#endif
