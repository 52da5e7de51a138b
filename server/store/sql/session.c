/* Sessions: a transaction on a pooled connection, which stops at its first failure. */
#include "server/store/sql/session.h"

#include <stdlib.h>

void mbsp_sql_session_open(struct mbsp_sql_session *session, struct mbsp_sql_pool *pool,
                           const char *begin, struct mbsp_error *error)
{
    *session = (struct mbsp_sql_session){.error = error, .pool = pool};
    session->connection = mbsp_sql_pool_borrow(pool, error);
    session->failed = !session->connection;
    if (begin) {
        mbsp_sql_query_plain(session, begin);
        session->in_transaction = !session->failed;
    }
}

static void drop_rows(struct mbsp_sql_session *session)
{
    if (session->statement)
        session->pool->engine->reset(session->statement);
    session->statement = NULL;
}

/* A failed session runs no statements, so ROLLBACK runs in a second one on the same connection. If
 * it fails too, the pool finds the connection unusable at the next loan, and replaces it. */
static void roll_back(struct mbsp_sql_session *session)
{
    struct mbsp_error ignored;
    struct mbsp_sql_session undo = {
        .error = &ignored, .pool = session->pool, .connection = session->connection};
    mbsp_sql_query_plain(&undo, "ROLLBACK");
    drop_rows(&undo);
}

bool mbsp_sql_session_close(struct mbsp_sql_session *session)
{
    if (session->in_transaction)
        mbsp_sql_query_plain(session, "COMMIT");
    drop_rows(session);
    if (session->in_transaction && session->failed)
        roll_back(session);
    if (session->connection)
        mbsp_sql_pool_return(session->pool, session->connection);
    return !session->failed;
}

void mbsp_sql_query_values(struct mbsp_sql_session *session, const char *sql,
                           const struct mbsp_sql_value *values, int count)
{
    drop_rows(session);
    if (session->failed)
        return;
    session->statement = mbsp_sql_pool_prepare(session->pool, session->connection, sql, values,
                                               count, session->error);
    session->step = MBSP_SQL_STEP_FAILED;
    if (session->statement)
        session->step =
            session->pool->engine->run(session->statement, values, count, session->error);
    session->failed = session->step == MBSP_SQL_STEP_FAILED;
    session->row_delivered = false;
}

bool mbsp_sql_next_row(struct mbsp_sql_session *session)
{
    if (session->failed)
        return false;
    /* The query itself moved to the first row, so the first call must not step. */
    if (session->row_delivered && session->step == MBSP_SQL_STEP_ROW)
        session->step = session->pool->engine->step(session->statement, session->error);
    session->failed = session->step == MBSP_SQL_STEP_FAILED;
    session->row_delivered = true;
    session->next_column = 0;
    return session->step == MBSP_SQL_STEP_ROW;
}

int mbsp_sql_column_count(const struct mbsp_sql_session *session)
{
    return session->pool->engine->column_count(session->statement);
}

struct mbsp_sql_value mbsp_sql_take_value(struct mbsp_sql_session *session)
{
    return session->pool->engine->column(session->statement, session->next_column++);
}

int64_t mbsp_sql_take_integer(struct mbsp_sql_session *session)
{
    return mbsp_sql_take_value(session).integer;
}

int mbsp_sql_take_int(struct mbsp_sql_session *session)
{
    return (int)mbsp_sql_take_integer(session);
}

double mbsp_sql_take_real(struct mbsp_sql_session *session)
{
    struct mbsp_sql_value value = mbsp_sql_take_value(session);
    return value.null ? NAN : value.type == MBSP_SQL_REAL ? value.real : (double)value.integer;
}

void mbsp_sql_take_text(struct mbsp_sql_session *session, char *buffer, size_t size)
{
    struct mbsp_sql_value value = mbsp_sql_take_value(session);
    size_t length = value.length < size ? value.length : size - 1;
    if (length > 0)
        memcpy(buffer, value.bytes, length);
    buffer[length] = '\0';
}

char *mbsp_sql_take_text_copy(struct mbsp_sql_session *session)
{
    struct mbsp_sql_value value = mbsp_sql_take_value(session);
    char *copy = value.null ? NULL : strdup(value.bytes);
    if (!value.null && !copy)
        mbsp_sql_fail_memory(session);
    return copy;
}
