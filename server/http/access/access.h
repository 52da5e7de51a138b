/* Who may do what. Once the store has had a token, every route but the public ones needs one.
 * Until then, anyone who reaches the server under its own name may do anything. */
#ifndef MBSP_SERVER_HTTP_ACCESS_ACCESS_H
#define MBSP_SERVER_HTTP_ACCESS_ACCESS_H

#include "server/http/exchange/exchange.h"

#include <pthread.h>

enum {
    MBSP_KNOWN_TOKENS = 64
};

/* What the store last said, and when it was asked. */
struct mbsp_access {
    pthread_mutex_t lock;
    bool tokens_required; /* for good */
    double open_at;
    struct mbsp_known_token {
        unsigned char hash[MBSP_HASH_SIZE];
        struct mbsp_token token;
        double valid_at;
    } known[MBSP_KNOWN_TOKENS];
};

/* Sets the exchange's caller, if it may pass by what is known already. Never blocks. */
bool mbsp_access_admit_known(struct mbsp_exchange *exchange);

/* Sets the caller, or refuses the request. It may ask the store. */
mbsp_handler mbsp_access_admit;

/* Refuses the request unless the caller owns the exchange's job, or is an admin. */
mbsp_handler mbsp_access_check_owner;

#endif
