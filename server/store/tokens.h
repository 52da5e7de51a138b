/* The team's tokens. The store sees only their hashes, and caches nothing. */
#ifndef MBSP_SERVER_STORE_TOKENS_H
#define MBSP_SERVER_STORE_TOKENS_H

#include "server/store/jobs.h"

enum {
    MBSP_OWNER_SIZE = 65
};

struct mbsp_token {
    char name[MBSP_OWNER_SIZE]; /* owns the jobs submitted with it */
    bool admin;
    double created_at;
    double revoked_at; /* NAN while it works */
};

struct mbsp_tokens {
    struct mbsp_token *at; /* released with free() */
    size_t count, capacity;
};

/* MBSP_ECONFLICT if a working token has this name; a revoked one's name is free again. */
bool mbsp_store_add_token(struct mbsp_store *store, const char *name, bool admin,
                          const unsigned char hash[MBSP_HASH_SIZE], struct mbsp_error *error);

/* MBSP_ENOTFOUND unless a working token has this name. */
bool mbsp_store_revoke_token(struct mbsp_store *store, const char *name, struct mbsp_error *error);

/* Oldest first, the revoked ones too. */
bool mbsp_store_list_tokens(struct mbsp_store *store, struct mbsp_tokens *tokens,
                            struct mbsp_error *error);

/* MBSP_ENOTFOUND unless a working token has this hash. */
bool mbsp_store_find_token(struct mbsp_store *store, const unsigned char hash[MBSP_HASH_SIZE],
                           struct mbsp_token *token, struct mbsp_error *error);

/* Whether a token was ever added. Once true, it stays so. */
bool mbsp_store_has_tokens(struct mbsp_store *store, bool *has_tokens, struct mbsp_error *error);

#endif
