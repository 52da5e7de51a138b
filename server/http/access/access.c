#include "server/http/access/access.h"

#include "server/http/access/origin.h"
#include "server/http/access/tokens.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"

#include <sodium.h>
#include <string.h>

static const struct mbsp_token ANYONE = {.admin = true};

/* False if the request has no bearer token. */
static bool hash_token(const struct mbsp_exchange *exchange, unsigned char hash[MBSP_HASH_SIZE])
{
    static const char scheme[] = "Bearer ";
    const char *header = exchange->request.authorization;
    if (!header || strncasecmp(header, scheme, strlen(scheme)) != 0)
        return false;
    const char *secret = header + strlen(scheme);
    mbsp_secret_hash(secret + strspn(secret, " "), hash);
    return true;
}

static bool is_fresh(double asked_at)
{
    return asked_at > 0 && mbsp_clock_seconds() - asked_at < MBSP_TOKEN_CACHE_SECONDS;
}

/* With the lock held. */
static bool admit_known_token(struct mbsp_exchange *exchange)
{
    unsigned char hash[MBSP_HASH_SIZE];
    if (!hash_token(exchange, hash))
        return false;
    const struct mbsp_known_token *known =
        &exchange->server->access.known[hash[0] % MBSP_KNOWN_TOKENS];
    if (!is_fresh(known->valid_at) || sodium_memcmp(known->hash, hash, sizeof hash) != 0)
        return false;
    exchange->caller = known->token;
    return true;
}

bool mbsp_access_admit_known(struct mbsp_exchange *exchange)
{
    struct mbsp_access *access = &exchange->server->access;
    bool admitted, is_public = exchange->route->is_public;
    pthread_mutex_lock(&access->lock);
    if (access->tokens_required) {
        admitted = is_public || admit_known_token(exchange);
    } else {
        admitted = (is_public || is_fresh(access->open_at)) && !mbsp_host_is_foreign(exchange) &&
                   !mbsp_origin_is_foreign(exchange);
        if (admitted)
            exchange->caller = ANYONE;
    }
    pthread_mutex_unlock(&access->lock);
    return admitted;
}

static bool ask_whether_required(struct mbsp_server *server, bool *required,
                                 struct mbsp_error *error)
{
    struct mbsp_access *access = &server->access;
    pthread_mutex_lock(&access->lock);
    *required = access->tokens_required;
    pthread_mutex_unlock(&access->lock);
    if (*required)
        return true;

    double asked_at = mbsp_clock_seconds();
    if (!mbsp_store_has_tokens(server->config.store, required, error))
        return false;
    pthread_mutex_lock(&access->lock);
    access->tokens_required |= *required;
    access->open_at = asked_at;
    pthread_mutex_unlock(&access->lock);
    return true;
}

static bool admit_anyone(struct mbsp_exchange *exchange)
{
    if (mbsp_host_is_foreign(exchange))
        return mbsp_refuse(exchange, MHD_HTTP_FORBIDDEN, "foreign_host",
                           "a server without tokens does not answer as \"%s\"; add a token, or "
                           "list the name in --allowed-hosts",
                           exchange->request.host);
    if (mbsp_origin_is_foreign(exchange))
        return mbsp_refuse(exchange, MHD_HTTP_FORBIDDEN, "foreign_origin",
                           "a server without tokens does not answer the pages of \"%s\"",
                           exchange->request.origin);
    exchange->caller = ANYONE;
    return true;
}

static bool refuse_stranger(struct mbsp_exchange *exchange, const char *detail)
{
    mbsp_refuse(exchange, MHD_HTTP_UNAUTHORIZED, "unauthorized", "%s", detail);
    mbsp_reply_header(exchange, "WWW-Authenticate", "Bearer realm=\"mbsp\"");
    return false;
}

static bool admit_token(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_server *server = exchange->server;
    struct mbsp_known_token known = {.valid_at = mbsp_clock_seconds()};
    if (!hash_token(exchange, known.hash))
        return refuse_stranger(exchange, "this server needs a token: send the header "
                                         "\"Authorization: Bearer TOKEN\", or set MBSP_TOKEN");
    if (!mbsp_store_find_token(server->config.store, known.hash, &known.token, error))
        return error->code == MBSP_ENOTFOUND &&
               refuse_stranger(exchange, "the token is unknown or revoked");

    pthread_mutex_lock(&server->access.lock);
    server->access.known[known.hash[0] % MBSP_KNOWN_TOKENS] = known;
    pthread_mutex_unlock(&server->access.lock);
    exchange->caller = known.token;
    return true;
}

bool mbsp_access_admit(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    bool required, is_public = exchange->route->is_public;
    if (mbsp_access_admit_known(exchange))
        return true;
    if (!ask_whether_required(exchange->server, &required, error))
        return is_public; /* a health probe must not depend on the store */
    return required ? is_public || admit_token(exchange, error) : admit_anyone(exchange);
}

bool mbsp_access_check_owner(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    if (exchange->caller.admin)
        return true;
    struct mbsp_job_status status = {0};
    bool allowed =
        mbsp_store_status(exchange->server->config.store, exchange->job_id, &status, error);
    if (allowed && strcmp(status.owner, exchange->caller.name) != 0)
        allowed = mbsp_refuse(exchange, MHD_HTTP_FORBIDDEN, "forbidden",
                              "only the job's owner or an admin may cancel or delete it");
    mbsp_job_status_release(&status);
    return allowed;
}
