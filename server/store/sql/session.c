#include "server/store/sql/session.h"

#include <stdlib.h>

void mbsp_session_open(struct mbsp_session *session, struct mbsp_sql_pool *pool, const char *begin,
                       struct mbsp_error *error)
{
    *session = (struct mbsp_session){.error = error, .pool = pool};
    session->connection = mbsp_sql_pool_borrow(pool, error);
    session->failed = !session->connection;
    if (begin) {
        mbsp_query_plain(session, begin);
        session->in_transaction = !session->failed;
    }
}

static void drop_rows(struct mbsp_session *session)
{
    if (session->statement)
        session->pool->engine->reset(session->statement);
    session->statement = NULL;
}

/* If even this fails, the pool finds the connection unusable and replaces it. */
static void roll_back(struct mbsp_session *session)
{
    struct mbsp_error ignored;
    struct mbsp_session undo = {
        .error = &ignored, .pool = session->pool, .connection = session->connection};
    mbsp_query_plain(&undo, "ROLLBACK");
    drop_rows(&undo);
}

bool mbsp_session_close(struct mbsp_session *session)
{
    if (session->in_transaction)
        mbsp_query_plain(session, "COMMIT");
    drop_rows(session);
    if (session->in_transaction && session->failed)
        roll_back(session);
    if (session->connection)
        mbsp_sql_pool_return(session->pool, session->connection);
    return !session->failed;
}

void mbsp_query_values(struct mbsp_session *session, const char *sql,
                       const struct mbsp_value *values, int count)
{
    drop_rows(session);
    if (session->failed)
        return;
    session->statement = mbsp_sql_pool_prepare(session->pool, session->connection, sql, values,
                                               count, session->error);
    session->step = MBSP_STEP_FAILED;
    if (session->statement)
        session->step =
            session->pool->engine->run(session->statement, values, count, session->error);
    session->failed = session->step == MBSP_STEP_FAILED;
    session->row_taken = false;
}

bool mbsp_next_row(struct mbsp_session *session)
{
    if (session->failed)
        return false;
    if (session->row_taken && session->step == MBSP_STEP_ROW)
        session->step = session->pool->engine->step(session->statement, session->error);
    session->failed = session->step == MBSP_STEP_FAILED;
    session->row_taken = true;
    session->column = 0;
    return session->step == MBSP_STEP_ROW;
}

int mbsp_column_count(const struct mbsp_session *session)
{
    return session->pool->engine->column_count(session->statement);
}

struct mbsp_value mbsp_take_value(struct mbsp_session *session)
{
    return session->pool->engine->column(session->statement, session->column++);
}

int64_t mbsp_take_integer(struct mbsp_session *session)
{
    return mbsp_take_value(session).integer;
}

int mbsp_take_int(struct mbsp_session *session)
{
    return (int)mbsp_take_integer(session);
}

double mbsp_take_real(struct mbsp_session *session)
{
    struct mbsp_value value = mbsp_take_value(session);
    return value.null ? NAN : value.type == MBSP_SQL_REAL ? value.real : (double)value.integer;
}

void mbsp_take_word(struct mbsp_session *session, char *word, size_t size)
{
    struct mbsp_value value = mbsp_take_value(session);
    size_t length = value.length < size ? value.length : size - 1;
    if (length > 0)
        memcpy(word, value.bytes, length);
    word[length] = '\0';
}

char *mbsp_take_copy(struct mbsp_session *session)
{
    struct mbsp_value value = mbsp_take_value(session);
    char *copy = value.null ? NULL : strdup(value.bytes);
    if (!value.null && !copy)
        mbsp_session_fail(session, MBSP_ENOMEM, "out of memory");
    return copy;
}
