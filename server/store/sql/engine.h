/* What a database has to offer: connections, prepared statements, and its words for the few things
 * that SQL dialects spell differently. Only sessions call an engine. */
#ifndef MBSP_SERVER_STORE_SQL_ENGINE_H
#define MBSP_SERVER_STORE_SQL_ENGINE_H

#include "core/error.h"

#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum mbsp_sql_type {
    MBSP_SQL_UNTYPED, /* a NULL that was read */
    MBSP_SQL_INTEGER,
    MBSP_SQL_REAL,
    MBSP_SQL_TEXT,
    MBSP_SQL_BLOB,
};

enum {
    MBSP_SQL_MAX_VALUES = 64
};

/* A parameter or a column. It borrows its bytes; a text's end in a NUL, which is not counted. */
struct mbsp_value {
    enum mbsp_sql_type type;
    bool null;
    int64_t integer;
    double real;
    const void *bytes;
    size_t length;
};

static inline struct mbsp_value mbsp_sql_integer(int64_t integer)
{
    return (struct mbsp_value){.type = MBSP_SQL_INTEGER, .integer = integer};
}

/* NAN is NULL. */
static inline struct mbsp_value mbsp_sql_real(double real)
{
    return (struct mbsp_value){.type = MBSP_SQL_REAL, .null = isnan(real), .real = real};
}

static inline struct mbsp_value mbsp_sql_text(const char *text)
{
    return (struct mbsp_value){
        .type = MBSP_SQL_TEXT, .null = !text, .bytes = text, .length = text ? strlen(text) : 0};
}

static inline struct mbsp_value mbsp_sql_blob(const void *bytes, size_t length)
{
    return (struct mbsp_value){
        .type = MBSP_SQL_BLOB, .null = !bytes, .bytes = bytes, .length = length};
}

/* Statements are written once, with $1 for a parameter and {word} for each of these. */
struct mbsp_dialect_word {
    const char *word, *sql;
};

enum mbsp_step {
    MBSP_STEP_FAILED,
    MBSP_STEP_ROW,
    MBSP_STEP_DONE,
};

struct mbsp_engine {
    const struct mbsp_dialect_word *dialect; /* ends with a NULL word */
    char parameter_mark;
    int readers, writers; /* the connections of a pool, at most */

    void *(*connect)(const char *address, struct mbsp_error *error);
    /* Of a connection outside a transaction: false if it has to be made anew. */
    bool (*is_usable)(void *connection);
    void (*disconnect)(void *connection);

    /* The statement takes values of these types ever after. */
    void *(*prepare)(void *connection, const char *sql, const struct mbsp_value *values, int count,
                     struct mbsp_error *error);
    /* Runs the statement up to its first row. The values' bytes last until it is reset. */
    enum mbsp_step (*run)(void *statement, const struct mbsp_value *values, int count,
                          struct mbsp_error *error);
    enum mbsp_step (*step)(void *statement, struct mbsp_error *error);
    int (*column_count)(void *statement);
    /* Valid until the next step. */
    struct mbsp_value (*column)(void *statement, int index);
    void (*reset)(void *statement);
    void (*discard)(void *statement);
};

#endif
