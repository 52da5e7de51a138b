/* The engine interface (engine.h) on SQLite. A connection is a sqlite3, and a statement is a
 * sqlite3_stmt. The database is in WAL mode, so readers never wait for the one writer. */
#include "server/store/sql/sqlite.h"

#include <sqlite3.h>
#include <time.h>

/* Applied to each new connection. Every commit is synced to the disk. The write-ahead log is cut
 * back to 16 MiB after a large job has made it grow. The pages of a deleted job are reused without
 * being overwritten first. */
static const char SETTINGS[] = "PRAGMA journal_mode = WAL;"
                               "PRAGMA synchronous = FULL;"
                               "PRAGMA journal_size_limit = 16777216;"
                               "PRAGMA secure_delete = OFF;"
                               "PRAGMA temp_store = MEMORY;"
                               "PRAGMA foreign_keys = ON;";

/* How long a write waits for the database's lock. This process has only one writing connection, so
 * the holder is always another process, such as `mbsp token`. */
static const int BUSY_TIMEOUT_MILLISECONDS = 10000;

enum {
    SETTINGS_TRIES = 100,             /* how often SETTINGS are tried while the database is busy */
    SETTINGS_RETRY_MILLISECONDS = 10, /* the pause between two tries */
};

/* A writing transaction locks the whole database, so the row locks expand to nothing. */
static const struct mbsp_sql_placeholder PLACEHOLDERS[] = {
    {"begin_write", "BEGIN IMMEDIATE"},
    {"begin_snapshot", "BEGIN"},
    {"lock", ""},
    {"lock_or_skip", ""},
    {"now", "epoch_now()"},
    {"find", "instr"},
    {"serial_key", "INTEGER PRIMARY KEY AUTOINCREMENT"},
    {"real", "REAL"},
    {"blob", "BLOB"},
    {NULL, NULL},
};

static enum mbsp_code error_code_of(int result)
{
    switch (result) {
    case SQLITE_NOMEM:
        return MBSP_ENOMEM;
    case SQLITE_TOOBIG:
        return MBSP_ETOOLARGE;
    case SQLITE_ERROR:
    case SQLITE_CONSTRAINT:
    case SQLITE_MISUSE:
        return MBSP_EINTERNAL;
    default:
        return MBSP_EUNAVAILABLE;
    }
}

static void set_error(sqlite3 *database, struct mbsp_error *error)
{
    mbsp_error_set(error, error_code_of(sqlite3_errcode(database)), "the store failed: %s",
                   sqlite3_errmsg(database));
}

/* The SQL function behind {now}: seconds since 1970, with their fraction. */
static void epoch_now(sqlite3_context *context, int count, sqlite3_value **arguments)
{
    (void)count;
    (void)arguments;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    sqlite3_result_double(context, (double)now.tv_sec + 1e-9 * (double)now.tv_nsec);
}

/* When two connections switch a new file to WAL mode at the same time, SQLite can report that it is
 * busy at once, without using the busy timeout. So this function retries by itself. */
static int apply_settings(sqlite3 *database)
{
    int result, tries = SETTINGS_TRIES;
    while ((result = sqlite3_exec(database, SETTINGS, NULL, NULL, NULL)) == SQLITE_BUSY &&
           --tries > 0)
        sqlite3_sleep(SETTINGS_RETRY_MILLISECONDS);
    return result;
}

static void *connect_to(const char *path, struct mbsp_error *error)
{
    sqlite3 *database = NULL;
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    /* Declaring epoch_now deterministic lets SQLite treat it as a constant within one run of a
     * statement, and so use it as the bound of an index search. */
    if (sqlite3_open_v2(path, &database, flags, NULL) == SQLITE_OK &&
        sqlite3_busy_timeout(database, BUSY_TIMEOUT_MILLISECONDS) == SQLITE_OK &&
        sqlite3_create_function(database, "epoch_now", 0, SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL,
                                epoch_now, NULL, NULL) == SQLITE_OK &&
        apply_settings(database) == SQLITE_OK)
        return database;
    mbsp_error_set(error, error_code_of(sqlite3_errcode(database)), "cannot open %s: %s", path,
                   sqlite3_errmsg(database));
    sqlite3_close(database);
    return NULL;
}

/* A connection is in autocommit mode unless a transaction was left open on it. */
static bool is_usable(void *connection)
{
    return sqlite3_get_autocommit(connection);
}

static void disconnect(void *connection)
{
    sqlite3_close(connection);
}

static void *prepare(void *connection, const char *sql, const struct mbsp_sql_value *values,
                     int count, struct mbsp_error *error)
{
    (void)values;
    (void)count;
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v3(connection, sql, -1, SQLITE_PREPARE_PERSISTENT, &statement, NULL))
        set_error(connection, error);
    return statement;
}

static int bind(sqlite3_stmt *statement, int index, const struct mbsp_sql_value *value)
{
    if (value->null)
        return sqlite3_bind_null(statement, index);
    if (value->type == MBSP_SQL_INTEGER)
        return sqlite3_bind_int64(statement, index, value->integer);
    if (value->type == MBSP_SQL_REAL)
        return sqlite3_bind_double(statement, index, value->real);
    if (value->type == MBSP_SQL_TEXT)
        return sqlite3_bind_text64(statement, index, value->bytes, value->length, SQLITE_STATIC,
                                   SQLITE_UTF8);
    return sqlite3_bind_blob64(statement, index, value->bytes, value->length, SQLITE_STATIC);
}

static enum mbsp_sql_step step(void *statement, struct mbsp_error *error)
{
    int result = sqlite3_step(statement);
    if (result == SQLITE_ROW)
        return MBSP_SQL_STEP_ROW;
    if (result == SQLITE_DONE)
        return MBSP_SQL_STEP_DONE;
    set_error(sqlite3_db_handle(statement), error);
    return MBSP_SQL_STEP_FAILED;
}

/* Binds no more values than the statement has parameters, since a caller may pass unused ones. */
static enum mbsp_sql_step run(void *statement, const struct mbsp_sql_value *values, int count,
                              struct mbsp_error *error)
{
    for (int i = 0; i < count && i < sqlite3_bind_parameter_count(statement); i++) {
        if (bind(statement, i + 1, &values[i]) != SQLITE_OK) {
            set_error(sqlite3_db_handle(statement), error);
            return MBSP_SQL_STEP_FAILED;
        }
    }
    return step(statement, error);
}

static int column_count(void *statement)
{
    return sqlite3_column_count(statement);
}

static struct mbsp_sql_value column(void *statement, int index)
{
    switch (sqlite3_column_type(statement, index)) {
    case SQLITE_INTEGER:
        return mbsp_sql_integer(sqlite3_column_int64(statement, index));
    case SQLITE_FLOAT:
        return mbsp_sql_real(sqlite3_column_double(statement, index));
    case SQLITE_TEXT:
        return mbsp_sql_text((const char *)sqlite3_column_text(statement, index));
    case SQLITE_BLOB: {
        const void *bytes = sqlite3_column_blob(statement, index);
        return mbsp_sql_blob(bytes, (size_t)sqlite3_column_bytes(statement, index));
    }
    default:
        return (struct mbsp_sql_value){.null = true};
    }
}

static void reset(void *statement)
{
    sqlite3_reset(statement);
    sqlite3_clear_bindings(statement);
}

static void discard(void *statement)
{
    sqlite3_finalize(statement);
}

const struct mbsp_sql_engine mbsp_sql_sqlite = {
    .dialect = {.placeholders = PLACEHOLDERS, .parameter_mark = '?'},
    .max_readers = 8,
    .max_writers = 1,
    .connect = connect_to,
    .is_usable = is_usable,
    .disconnect = disconnect,
    .prepare = prepare,
    .run = run,
    .step = step,
    .column_count = column_count,
    .column = column,
    .reset = reset,
    .discard = discard,
};
