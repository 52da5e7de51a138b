/* A value on its way into or out of the database: a statement's parameter, or a column of a row. */
#ifndef MBSP_SERVER_STORE_SQL_VALUE_H
#define MBSP_SERVER_STORE_SQL_VALUE_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum mbsp_sql_type {
    MBSP_SQL_UNTYPED, /* the type of a NULL column; a NULL parameter has one of the types below */
    MBSP_SQL_INTEGER,
    MBSP_SQL_REAL,
    MBSP_SQL_TEXT,
    MBSP_SQL_BLOB,
};

enum {
    MBSP_SQL_MAX_VALUES = 64 /* the most parameters that a statement may have */
};

/* Only the fields that belong to `type` are set; the others are zero. */
struct mbsp_sql_value {
    enum mbsp_sql_type type;
    bool null;
    int64_t integer;
    double real;
    const void *bytes; /* of a text or a blob; borrowed */
    size_t length;     /* a text ends in a NUL, which this does not count */
};

static inline struct mbsp_sql_value mbsp_sql_integer(int64_t integer)
{
    return (struct mbsp_sql_value){.type = MBSP_SQL_INTEGER, .integer = integer};
}

/* NAN becomes SQL's NULL. */
static inline struct mbsp_sql_value mbsp_sql_real(double real)
{
    return (struct mbsp_sql_value){.type = MBSP_SQL_REAL, .null = isnan(real), .real = real};
}

/* A null pointer becomes SQL's NULL. */
static inline struct mbsp_sql_value mbsp_sql_text(const char *text)
{
    return (struct mbsp_sql_value){
        .type = MBSP_SQL_TEXT, .null = !text, .bytes = text, .length = text ? strlen(text) : 0};
}

/* A null pointer becomes SQL's NULL. */
static inline struct mbsp_sql_value mbsp_sql_blob(const void *bytes, size_t length)
{
    return (struct mbsp_sql_value){
        .type = MBSP_SQL_BLOB, .null = !bytes, .bytes = bytes, .length = length};
}

#endif
