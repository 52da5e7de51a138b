/* Lets one SQL text serve both SQLite and PostgreSQL. The store writes each statement once, with
 * $1, $2, ... for its parameters, and with a placeholder in braces wherever the two dialects
 * differ. The text is translated when a connection first prepares it. Parameters are always bound,
 * and never pasted into the text.
 *
 *   {begin_write}     begins a transaction that may write
 *   {begin_snapshot}  begins a transaction whose reads all see the same moment
 *   {lock}            ends a SELECT, and locks its rows until the transaction ends
 *   {lock_or_skip}    the same, but leaves out rows that others have locked, instead of waiting
 *   {now}             the database's clock, in seconds since 1970
 *   {find}(a, b)      the position of the text b in the text a, from 1; 0 if it is not there
 *   {serial_key}      the column type of a primary key that numbers new rows by itself
 *   {real}, {blob}    the column types of doubles and of byte strings
 *   {values}          all the statement's parameters in order: "$1, $2, ..."
 *
 * Each engine defines all of these but {values}. A statement has no other use for '{' or '$', even
 * inside a string literal. */
#ifndef MBSP_SERVER_STORE_SQL_DIALECT_H
#define MBSP_SERVER_STORE_SQL_DIALECT_H

struct mbsp_sql_placeholder {
    const char *name; /* without the braces */
    const char *sql;  /* what replaces it */
};

struct mbsp_sql_dialect {
    const struct mbsp_sql_placeholder *placeholders; /* a NULL name ends the list */
    char parameter_mark;                             /* replaces the '$' of "$1" */
};

/* Returns the statement in this dialect, for the caller to free, or NULL when out of memory. */
char *mbsp_sql_translate(const struct mbsp_sql_dialect *dialect, const char *sql,
                         int parameter_count);

#endif
