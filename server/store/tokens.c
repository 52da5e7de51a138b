/* The queries on the table `tokens`, which holds the hashes of access tokens. */
#include "server/store/tokens.h"

#include "core/array.h"
#include "server/store/internal/write.h"

#define SELECT_TOKEN "SELECT name, admin, created_at, revoked_at FROM tokens "

/* Reads a row of SELECT_TOKEN. */
static void take_token(struct mbsp_sql_session *session, struct mbsp_token *token)
{
    mbsp_sql_take_text(session, token->name, sizeof token->name);
    token->admin = mbsp_sql_take_integer(session);
    token->created_at = mbsp_sql_take_real(session);
    token->revoked_at = mbsp_sql_take_real(session);
}

bool mbsp_store_add_token(struct mbsp_store *store, const char *name, bool admin,
                          const unsigned char hash[MBSP_HASH_SIZE], struct mbsp_error *error)
{
    if (!*name || strlen(name) >= MBSP_OWNER_SIZE)
        return mbsp_fail(error, MBSP_EINVALID, "a token's name has 1 to %d bytes",
                         MBSP_OWNER_SIZE - 1);
    struct mbsp_store_write write;
    struct mbsp_sql_session *session = mbsp_store_write_begin(&write, store, error);
    mbsp_sql_query(session,
                   "INSERT INTO tokens VALUES ($1, $2, $3, {now}, NULL)"
                   " ON CONFLICT DO NOTHING RETURNING name",
                   mbsp_sql_blob(hash, MBSP_HASH_SIZE), mbsp_sql_text(name),
                   mbsp_sql_integer(admin));
    if (!mbsp_sql_next_row(session))
        mbsp_sql_fail(session, MBSP_ECONFLICT, "\"%s\" has a token already; revoke it first", name);
    return mbsp_store_write_end(&write);
}

bool mbsp_store_revoke_token(struct mbsp_store *store, const char *name, struct mbsp_error *error)
{
    struct mbsp_store_write write;
    struct mbsp_sql_session *session = mbsp_store_write_begin(&write, store, error);
    mbsp_sql_query(session,
                   "UPDATE tokens SET revoked_at = {now}"
                   " WHERE name = $1 AND revoked_at IS NULL RETURNING name",
                   mbsp_sql_text(name));
    if (!mbsp_sql_next_row(session))
        mbsp_sql_fail(session, MBSP_ENOTFOUND, "\"%s\" has no token", name);
    return mbsp_store_write_end(&write);
}

bool mbsp_store_list_tokens(struct mbsp_store *store, struct mbsp_tokens *tokens,
                            struct mbsp_error *error)
{
    *tokens = (struct mbsp_tokens){0};
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, NULL, error);
    mbsp_sql_query_plain(&session, SELECT_TOKEN "ORDER BY created_at, name");
    while (mbsp_sql_next_row(&session)) {
        if (mbsp_reserve(&tokens->at, &tokens->capacity, tokens->count + 1, sizeof *tokens->at))
            take_token(&session, &tokens->at[tokens->count++]);
        else
            mbsp_sql_fail_memory(&session);
    }
    return mbsp_sql_session_close(&session);
}

bool mbsp_store_find_token(struct mbsp_store *store, const unsigned char hash[MBSP_HASH_SIZE],
                           struct mbsp_token *token, struct mbsp_error *error)
{
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, NULL, error);
    mbsp_sql_query(&session, SELECT_TOKEN "WHERE hash = $1 AND revoked_at IS NULL",
                   mbsp_sql_blob(hash, MBSP_HASH_SIZE));
    if (mbsp_sql_next_row(&session))
        take_token(&session, token);
    else
        mbsp_sql_fail(&session, MBSP_ENOTFOUND, "the token is unknown or revoked");
    return mbsp_sql_session_close(&session);
}

bool mbsp_store_has_tokens(struct mbsp_store *store, bool *has_tokens, struct mbsp_error *error)
{
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, NULL, error);
    mbsp_sql_query_plain(&session, "SELECT 1 FROM tokens LIMIT 1");
    *has_tokens = mbsp_sql_next_row(&session) || session.failed;
    return mbsp_sql_session_close(&session);
}
