/* How the store runs SQL. A session is one thread's use of one connection from a pool, most often
 * for one transaction:
 *
 *     struct mbsp_sql_session session;
 *     mbsp_sql_session_open(&session, pool, "{begin_snapshot}", error);
 *     mbsp_sql_query(&session, "SELECT cost FROM jobs WHERE owner = $1", mbsp_sql_text(owner));
 *     while (mbsp_sql_next_row(&session))
 *         total += mbsp_sql_take_real(&session);
 *     return mbsp_sql_session_close(&session);
 *
 * A session remembers its first failure. From then on, queries do nothing and give no rows, and
 * closing the session rolls its transaction back. A caller can therefore write its statements one
 * after another, and check for failure just once, when it closes the session.
 *
 * Beneath a session, pool.h keeps the connections and their prepared statements, dialect.h expands
 * the placeholders in braces, and engine.h hides whether the database is SQLite or PostgreSQL. */
#ifndef MBSP_SERVER_STORE_SQL_SESSION_H
#define MBSP_SERVER_STORE_SQL_SESSION_H

#include "server/store/sql/pool.h"

struct mbsp_sql_session {
    struct mbsp_error *error; /* receives the first failure */
    bool failed;              /* a caller that has filled `error` itself may set this */

    /* The rest belongs to session.c. */
    struct mbsp_sql_pool *pool;
    struct mbsp_sql_connection *connection; /* NULL if the pool could not lend one */
    bool in_transaction;
    void *statement;         /* of the latest query, or NULL */
    enum mbsp_sql_step step; /* where that statement stands */
    bool row_delivered;      /* mbsp_sql_next_row has been called since the query ran */
    int next_column;
};

/* Borrows a connection and runs `begin`, the statement that opens a transaction. If `begin` is
 * NULL, each statement commits by itself. Close the session even if it fails here. */
void mbsp_sql_session_open(struct mbsp_sql_session *session, struct mbsp_sql_pool *pool,
                           const char *begin, struct mbsp_error *error);

/* Commits, or rolls back if the session has failed, and gives the connection back to the pool.
 * Returns false if anything in the session failed. */
bool mbsp_sql_session_close(struct mbsp_sql_session *session);

/* Fails the session with an error code and a printf-style message, unless it has failed already. */
#define mbsp_sql_fail(session, ...) \
    ((session)->failed = (session)->failed || !mbsp_fail((session)->error, __VA_ARGS__))

static inline void mbsp_sql_fail_memory(struct mbsp_sql_session *session)
{
    session->failed = session->failed || !mbsp_fail_memory(session->error);
}

/* Runs a statement with `count` parameters, and drops the unread rows of the query before. `sql`
 * must be a string constant, because prepared statements are looked up by its address. */
void mbsp_sql_query_values(struct mbsp_sql_session *session, const char *sql,
                           const struct mbsp_sql_value *values, int count);

/* The same, with the parameters as further arguments. */
#define mbsp_sql_query(session, sql, ...)                                             \
    mbsp_sql_query_values(session, sql, (const struct mbsp_sql_value[]){__VA_ARGS__}, \
                          sizeof(const struct mbsp_sql_value[]){__VA_ARGS__} /        \
                              sizeof(struct mbsp_sql_value))

/* The same, for a statement without parameters. */
static inline void mbsp_sql_query_plain(struct mbsp_sql_session *session, const char *sql)
{
    mbsp_sql_query_values(session, sql, NULL, 0);
}

/* Moves to the query's first row, and on each later call to the next. Returns false if there is no
 * such row, or if the session has failed. */
bool mbsp_sql_next_row(struct mbsp_sql_session *session);

int mbsp_sql_column_count(const struct mbsp_sql_session *session);

/* Each function below takes the next column of the current row, from left to right. */

/* The value's bytes are valid until the next row or query. */
struct mbsp_sql_value mbsp_sql_take_value(struct mbsp_sql_session *session);

/* Both give 0 for NULL. */
int64_t mbsp_sql_take_integer(struct mbsp_sql_session *session);
int mbsp_sql_take_int(struct mbsp_sql_session *session);

/* Gives NAN for NULL. */
double mbsp_sql_take_real(struct mbsp_sql_session *session);

/* Copies a text into the buffer, and cuts it if it does not fit. NULL gives an empty text. */
void mbsp_sql_take_text(struct mbsp_sql_session *session, char *buffer, size_t size);

/* Returns a copy of a text, for the caller to free. It returns NULL for SQL's NULL, and also when
 * memory runs out, which fails the session. */
char *mbsp_sql_take_text_copy(struct mbsp_sql_session *session);

#endif
