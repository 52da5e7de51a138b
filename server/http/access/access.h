/* Decides who the caller of a request is, and whether it may go on.
 *
 * Until the store has had a token, the server is open: anyone may do anything, as long as the
 * request passes the checks of origin.h. From the first token on, every route but the public ones
 * needs a working token. That stays so even if all tokens are revoked.
 *
 * Only the store knows the tokens, and the I/O thread must not wait for the store. So the store's
 * positive answers ("there are no tokens", "this token works") are cached, each for
 * MBSP_TOKEN_CACHE_SECONDS. The I/O thread first tries to admit a request from that cache. If it
 * cannot, a pool thread asks the store, and admits or refuses the request. */
#ifndef MBSP_SERVER_HTTP_ACCESS_ACCESS_H
#define MBSP_SERVER_HTTP_ACCESS_ACCESS_H

#include "server/http/access/origin.h"
#include "server/http/exchange/exchange.h"

#include <pthread.h>

enum {
    MBSP_CACHED_TOKENS = 64 /* entries in the cache; the first byte of a token's hash picks one */
};

/* The times here are on the clock of mbsp_clock_seconds, and 0 means never. Each is taken before
 * the store is asked, so an answer is never older than its time says. */
struct mbsp_cached_token {
    unsigned char hash[MBSP_HASH_SIZE];
    struct mbsp_token token;
    double checked_at;
};

struct mbsp_access {
    struct mbsp_store *store;
    struct mbsp_own_hosts own_hosts;

    pthread_mutex_t lock;   /* guards the rest, and is not held while the store is asked */
    bool tokens_required;   /* once set, it stays set */
    double open_checked_at; /* when the store was last asked whether it has had a token */
    struct mbsp_cached_token tokens[MBSP_CACHED_TOKENS];
};

void mbsp_access_init(struct mbsp_access *access, struct mbsp_store *store,
                      struct mbsp_own_hosts own_hosts);
void mbsp_access_release(struct mbsp_access *access);

/* Admits the request and sets its `caller`, if the cache is enough to tell that it may go on. False
 * is no refusal: it means that mbsp_access_admit must decide. This never waits for the store, so
 * the I/O thread may call it. The exchange must have a route. */
bool mbsp_access_admit_cached(struct mbsp_access *access, struct mbsp_exchange *exchange);

/* The next two may wait for the store, so they belong on a pool thread. They fail as a handler
 * does: with a refusal, or else with `error` filled. */

/* Admits the request and sets its `caller`, or refuses it with 401 or 403. On a public route the
 * caller may stay unset. */
bool mbsp_access_admit(struct mbsp_access *access, struct mbsp_exchange *exchange,
                       struct mbsp_error *error);

/* Refuses the request with 403 unless its caller is an admin or owns the job `exchange->job_id`. */
bool mbsp_access_check_owner(const struct mbsp_access *access, struct mbsp_exchange *exchange,
                             struct mbsp_error *error);

#endif
