/* One thread's use of one connection, most often a transaction. The first failure sticks: later
 * queries do nothing and give no rows, and the end rolls back. So a caller writes its statements in
 * a row and checks once. */
#ifndef MBSP_SERVER_STORE_SQL_SESSION_H
#define MBSP_SERVER_STORE_SQL_SESSION_H

#include "server/store/sql/pool.h"

struct mbsp_session {
    struct mbsp_error *error;
    bool failed;

    /* The rest belongs to session.c. */
    struct mbsp_sql_pool *pool;
    struct mbsp_sql_connection *connection;
    bool in_transaction;
    void *statement;
    enum mbsp_step step;
    bool row_taken;
    int column;
};

/* `begin` is the statement that opens a transaction, or NULL for none. */
void mbsp_session_open(struct mbsp_session *session, struct mbsp_sql_pool *pool, const char *begin,
                       struct mbsp_error *error);

/* Commits, unless the session has failed. */
bool mbsp_session_close(struct mbsp_session *session);

/* Fails the session, unless it has failed already. */
#define mbsp_session_fail(session, ...) \
    ((session)->failed = (session)->failed || !mbsp_fail((session)->error, __VA_ARGS__))

/* Runs a constant statement, and drops the rows of the one before. */
void mbsp_query_values(struct mbsp_session *session, const char *sql,
                       const struct mbsp_value *values, int count);

/* mbsp_query(session, "SELECT cost FROM jobs WHERE id = $1", mbsp_sql_text(id)); */
#define mbsp_query(session, sql, ...)                                         \
    mbsp_query_values(session, sql, (const struct mbsp_value[]){__VA_ARGS__}, \
                      sizeof(const struct mbsp_value[]){__VA_ARGS__} / sizeof(struct mbsp_value))

static inline void mbsp_query_plain(struct mbsp_session *session, const char *sql)
{
    mbsp_query_values(session, sql, NULL, 0);
}

/* Moves to the next row, the first included. */
bool mbsp_next_row(struct mbsp_session *session);

int mbsp_column_count(const struct mbsp_session *session);

/* Each of these takes the row's next column. Bytes are valid until the next row or query. */
struct mbsp_value mbsp_take_value(struct mbsp_session *session);
int64_t mbsp_take_integer(struct mbsp_session *session); /* 0 for NULL */
int mbsp_take_int(struct mbsp_session *session);
double mbsp_take_real(struct mbsp_session *session);                        /* NAN for NULL */
void mbsp_take_word(struct mbsp_session *session, char *word, size_t size); /* empty for NULL */
char *mbsp_take_copy(struct mbsp_session *session); /* of a text, for the caller to free */

#endif
