#include "server/http/access/access.h"

#include "core/clock.h"
#include "server/http/access/tokens.h"
#include "server/http/exchange/reply.h"

#include <sodium.h>
#include <string.h>

/* The caller of every request to a server without tokens. */
static const struct mbsp_token ANONYMOUS_ADMIN = {.admin = true};

void mbsp_access_init(struct mbsp_access *access, struct mbsp_store *store,
                      struct mbsp_own_hosts own_hosts)
{
    *access = (struct mbsp_access){.store = store, .own_hosts = own_hosts};
    pthread_mutex_init(&access->lock, NULL);
}

void mbsp_access_release(struct mbsp_access *access)
{
    pthread_mutex_destroy(&access->lock);
}

/* Hashes the secret in "Authorization: Bearer SECRET". False if the request has no such header. */
static bool hash_bearer_token(const struct mbsp_http_request *request,
                              unsigned char hash[MBSP_HASH_SIZE])
{
    static const char scheme[] = "Bearer ";
    const char *header = request->authorization;
    if (!header || strncasecmp(header, scheme, strlen(scheme)) != 0)
        return false;
    const char *secret = header + strlen(scheme);
    mbsp_secret_hash(secret + strspn(secret, " "), hash);
    return true;
}

static bool is_fresh(double checked_at)
{
    return checked_at > 0 && mbsp_clock_seconds() - checked_at < MBSP_TOKEN_CACHE_SECONDS;
}

/* The one entry in which the token with this hash can be cached. */
static struct mbsp_cached_token *cache_entry(struct mbsp_access *access,
                                             const unsigned char hash[MBSP_HASH_SIZE])
{
    return &access->tokens[hash[0] % MBSP_CACHED_TOKENS];
}

/* Call it with the lock held. */
static bool admit_cached_token(struct mbsp_access *access, struct mbsp_exchange *exchange)
{
    unsigned char hash[MBSP_HASH_SIZE];
    if (!hash_bearer_token(&exchange->request, hash))
        return false;
    const struct mbsp_cached_token *cached = cache_entry(access, hash);
    if (!is_fresh(cached->checked_at) || sodium_memcmp(cached->hash, hash, sizeof hash) != 0)
        return false;
    exchange->caller = cached->token;
    return true;
}

bool mbsp_access_admit_cached(struct mbsp_access *access, struct mbsp_exchange *exchange)
{
    const struct mbsp_http_request *request = &exchange->request;
    bool admitted, is_public = exchange->route->is_public;
    pthread_mutex_lock(&access->lock);
    if (access->tokens_required) {
        admitted = is_public || admit_cached_token(access, exchange);
    } else {
        admitted = (is_public || is_fresh(access->open_checked_at)) &&
                   !mbsp_host_is_foreign(&access->own_hosts, request->host) &&
                   !mbsp_origin_is_foreign(request->origin, request->host);
        if (admitted)
            exchange->caller = ANONYMOUS_ADMIN;
    }
    pthread_mutex_unlock(&access->lock);
    return admitted;
}

/* Sets `required` to whether requests need a token. The store is asked only until it says yes. */
static bool read_tokens_required(struct mbsp_access *access, bool *required,
                                 struct mbsp_error *error)
{
    pthread_mutex_lock(&access->lock);
    *required = access->tokens_required;
    pthread_mutex_unlock(&access->lock);
    if (*required)
        return true;

    double checked_at = mbsp_clock_seconds();
    if (!mbsp_store_has_tokens(access->store, required, error))
        return false;
    pthread_mutex_lock(&access->lock);
    access->tokens_required |= *required;
    access->open_checked_at = checked_at;
    pthread_mutex_unlock(&access->lock);
    return true;
}

static bool admit_to_open_server(const struct mbsp_access *access, struct mbsp_exchange *exchange)
{
    const struct mbsp_http_request *request = &exchange->request;
    if (mbsp_host_is_foreign(&access->own_hosts, request->host))
        return mbsp_refuse(exchange, MHD_HTTP_FORBIDDEN, "foreign_host",
                           "a server without tokens does not answer as \"%s\"; add a token, or "
                           "list the name in --allowed-hosts",
                           request->host);
    if (mbsp_origin_is_foreign(request->origin, request->host))
        return mbsp_refuse(exchange, MHD_HTTP_FORBIDDEN, "foreign_origin",
                           "a server without tokens does not answer the pages of \"%s\"",
                           request->origin);
    exchange->caller = ANONYMOUS_ADMIN;
    return true;
}

static bool refuse_unauthorized(struct mbsp_exchange *exchange, const char *detail)
{
    mbsp_refuse(exchange, MHD_HTTP_UNAUTHORIZED, "unauthorized", "%s", detail);
    mbsp_reply_header(exchange, "WWW-Authenticate", "Bearer realm=\"mbsp\"");
    return false;
}

/* Looks the request's token up in the store, and caches it if it works. */
static bool admit_stored_token(struct mbsp_access *access, struct mbsp_exchange *exchange,
                               struct mbsp_error *error)
{
    struct mbsp_cached_token found = {.checked_at = mbsp_clock_seconds()};
    if (!hash_bearer_token(&exchange->request, found.hash))
        return refuse_unauthorized(exchange, "this server needs a token: send the header "
                                             "\"Authorization: Bearer TOKEN\", or set MBSP_TOKEN");
    if (!mbsp_store_find_token(access->store, found.hash, &found.token, error)) {
        if (error->code == MBSP_ENOTFOUND)
            refuse_unauthorized(exchange, "the token is unknown or revoked");
        return false;
    }

    pthread_mutex_lock(&access->lock);
    *cache_entry(access, found.hash) = found;
    pthread_mutex_unlock(&access->lock);
    exchange->caller = found.token;
    return true;
}

bool mbsp_access_admit(struct mbsp_access *access, struct mbsp_exchange *exchange,
                       struct mbsp_error *error)
{
    bool required, is_public = exchange->route->is_public;
    if (mbsp_access_admit_cached(access, exchange))
        return true;
    if (!read_tokens_required(access, &required, error))
        return is_public; /* a health probe must not depend on the store */
    if (!required)
        return admit_to_open_server(access, exchange);
    return is_public || admit_stored_token(access, exchange, error);
}

bool mbsp_access_check_owner(const struct mbsp_access *access, struct mbsp_exchange *exchange,
                             struct mbsp_error *error)
{
    if (exchange->caller.admin)
        return true;
    struct mbsp_job_status status = {0};
    bool allowed = mbsp_store_status(access->store, exchange->job_id, &status, error);
    if (allowed && strcmp(status.owner, exchange->caller.name) != 0)
        allowed = mbsp_refuse(exchange, MHD_HTTP_FORBIDDEN, "forbidden",
                              "only the job's owner or an admin may cancel or delete it");
    mbsp_job_status_release(&status);
    return allowed;
}
