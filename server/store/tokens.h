/* The access tokens of the server's users. The store sees only their hashes. It caches nothing, so
 * a token that any process adds or revokes takes effect at once. A token is active until it is
 * revoked, and a revoked token stays in the list. */
#ifndef MBSP_SERVER_STORE_TOKENS_H
#define MBSP_SERVER_STORE_TOKENS_H

#include "server/store/jobs.h"

enum {
    MBSP_OWNER_SIZE = 65 /* the most bytes in a token's name, with its NUL */
};

struct mbsp_token {
    char name[MBSP_OWNER_SIZE]; /* the owner of the jobs that are submitted with it */
    bool admin;
    double created_at; /* seconds since 1970 */
    double revoked_at; /* likewise; NAN while the token is active */
};

struct mbsp_tokens {
    struct mbsp_token *at; /* released with free() */
    size_t count, capacity;
};

/* Gives MBSP_ECONFLICT if an active token has this name. A revoked one's name may be reused. */
bool mbsp_store_add_token(struct mbsp_store *store, const char *name, bool admin,
                          const unsigned char hash[MBSP_HASH_SIZE], struct mbsp_error *error);

/* Gives MBSP_ENOTFOUND unless an active token has this name. */
bool mbsp_store_revoke_token(struct mbsp_store *store, const char *name, struct mbsp_error *error);

/* Lists all tokens, active and revoked, oldest first. */
bool mbsp_store_list_tokens(struct mbsp_store *store, struct mbsp_tokens *tokens,
                            struct mbsp_error *error);

/* Gives MBSP_ENOTFOUND unless an active token has this hash. */
bool mbsp_store_find_token(struct mbsp_store *store, const unsigned char hash[MBSP_HASH_SIZE],
                           struct mbsp_token *token, struct mbsp_error *error);

/* Finds out whether any token was ever added, even if all have been revoked since. If the query
 * fails, `has_tokens` is true, so that a failure never opens the server to everyone. */
bool mbsp_store_has_tokens(struct mbsp_store *store, bool *has_tokens, struct mbsp_error *error);

#endif
