/* The interface of a database engine: its dialect, its connections and its prepared statements.
 * sqlite.c and postgres.c implement it. Only the files of this folder call an engine's functions;
 * the rest of the store goes through session.h.
 *
 * Connections and statements are the engine's own opaque handles. One thread at a time uses a
 * connection and the statements that were prepared on it. */
#ifndef MBSP_SERVER_STORE_SQL_ENGINE_H
#define MBSP_SERVER_STORE_SQL_ENGINE_H

#include "core/error.h"
#include "server/store/sql/dialect.h"
#include "server/store/sql/value.h"

/* The result of moving a statement to its next row. */
enum mbsp_sql_step {
    MBSP_SQL_STEP_FAILED, /* the error is set */
    MBSP_SQL_STEP_ROW,    /* there is a row, whose columns can be read */
    MBSP_SQL_STEP_DONE,   /* there are no more rows */
};

struct mbsp_sql_engine {
    struct mbsp_sql_dialect dialect;
    int max_readers; /* the most connections in a pool that only reads */
    int max_writers; /* the most connections in a pool that writes */

    /* Returns NULL on failure. */
    void *(*connect)(const char *address, struct mbsp_error *error);
    /* Checks an idle connection before it is reused. False if the connection is lost, or if it was
     * left inside a transaction. */
    bool (*is_usable)(void *connection);
    void (*disconnect)(void *connection);

    /* Prepares `sql`, which is in the engine's dialect, or returns NULL. The values serve only to
     * show the types of the parameters, which must be the same in every run of the statement. */
    void *(*prepare)(void *connection, const char *sql, const struct mbsp_sql_value *values,
                     int count, struct mbsp_error *error);
    /* Runs the statement with these parameters, and moves to its first row. The bytes of the values
     * must stay valid for as long as rows are read. */
    enum mbsp_sql_step (*run)(void *statement, const struct mbsp_sql_value *values, int count,
                              struct mbsp_error *error);
    /* Moves to the next row. */
    enum mbsp_sql_step (*step)(void *statement, struct mbsp_error *error);
    int (*column_count)(void *statement);
    /* A column of the current row, counted from 0. Its bytes are valid until the next step. */
    struct mbsp_sql_value (*column)(void *statement, int index);
    /* Drops the rows that are left, so that the statement can run again. */
    void (*reset)(void *statement);
    /* Frees the statement, just before its connection is closed. */
    void (*discard)(void *statement);
};

#endif
