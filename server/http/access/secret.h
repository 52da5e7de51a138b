/* The secret of a bearer token: the text that a client sends as "Authorization: Bearer SECRET". It
 * is shown to its user once, and the store keeps only its hash. */
#ifndef MBSP_SERVER_HTTP_ACCESS_SECRET_H
#define MBSP_SERVER_HTTP_ACCESS_SECRET_H

#include "server/store/tokens.h"

#define MBSP_ALPHANUMERIC "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

enum {
    MBSP_SECRET_SIZE = 256 /* bytes for the longest secret and its NUL */
};

/* Starts libsodium. Call it before any other use of that library. Further calls do no harm. */
bool mbsp_secrets_init(struct mbsp_error *error);

/* Writes a new random secret: "mbsp_" and 48 hexadecimal digits. */
void mbsp_secret_generate(char secret[MBSP_SECRET_SIZE]);

/* Fails unless a secret that a user chose has an allowed length and can be sent in a header. */
bool mbsp_secret_check(const char *secret, struct mbsp_error *error);

/* Hashes with BLAKE2b. Secrets are long and random, so a fast hash without salt protects them. */
void mbsp_secret_hash(const char *secret, unsigned char hash[MBSP_HASH_SIZE]);

#endif
