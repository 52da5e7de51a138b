#include "server/store/sql/sqlite.h"

#include <sqlite3.h>
#include <time.h>

/* A commit is synced. The log shrinks again after a large job, and a deleted job's pages are reused
 * without being overwritten first. */
static const char SETTINGS[] = "PRAGMA journal_mode = WAL;"
                               "PRAGMA synchronous = FULL;"
                               "PRAGMA journal_size_limit = 16777216;"
                               "PRAGMA secure_delete = OFF;"
                               "PRAGMA temp_store = MEMORY;"
                               "PRAGMA foreign_keys = ON;";

/* Only another process, such as `mbsp token`, ever holds the lock. */
static const int BUSY_MILLISECONDS = 10000;

/* The one writer locks the whole database, so rows need no locks. */
static const struct mbsp_dialect_word DIALECT[] = {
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

static enum mbsp_code code_of(int result)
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

static void explain(sqlite3 *database, struct mbsp_error *error)
{
    mbsp_error_set(error, code_of(sqlite3_errcode(database)), "the store failed: %s",
                   sqlite3_errmsg(database));
}

static void epoch_now(sqlite3_context *context, int count, sqlite3_value **arguments)
{
    (void)count;
    (void)arguments;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    sqlite3_result_double(context, (double)now.tv_sec + 1e-9 * (double)now.tv_nsec);
}

/* Two connections that both find a new file fail at once, rather than wait for each other. */
static int apply_settings(sqlite3 *database)
{
    int result, tries = 100;
    while ((result = sqlite3_exec(database, SETTINGS, NULL, NULL, NULL)) == SQLITE_BUSY &&
           --tries > 0)
        sqlite3_sleep(10);
    return result;
}

static void *connect_to(const char *path, struct mbsp_error *error)
{
    sqlite3 *database = NULL;
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    /* "Deterministic" makes it a constant within one statement, so that it can bound an index. */
    if (sqlite3_open_v2(path, &database, flags, NULL) == SQLITE_OK &&
        sqlite3_busy_timeout(database, BUSY_MILLISECONDS) == SQLITE_OK &&
        sqlite3_create_function(database, "epoch_now", 0, SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL,
                                epoch_now, NULL, NULL) == SQLITE_OK &&
        apply_settings(database) == SQLITE_OK)
        return database;
    mbsp_error_set(error, code_of(sqlite3_errcode(database)), "cannot open %s: %s", path,
                   sqlite3_errmsg(database));
    sqlite3_close(database);
    return NULL;
}

static bool is_usable(void *connection)
{
    return sqlite3_get_autocommit(connection);
}

static void disconnect(void *connection)
{
    sqlite3_close(connection);
}

static void *prepare(void *connection, const char *sql, const struct mbsp_value *values, int count,
                     struct mbsp_error *error)
{
    (void)values;
    (void)count;
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v3(connection, sql, -1, SQLITE_PREPARE_PERSISTENT, &statement, NULL))
        explain(connection, error);
    return statement;
}

static int bind(sqlite3_stmt *statement, int index, const struct mbsp_value *value)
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

static enum mbsp_step step(void *statement, struct mbsp_error *error)
{
    int result = sqlite3_step(statement);
    if (result == SQLITE_ROW)
        return MBSP_STEP_ROW;
    if (result == SQLITE_DONE)
        return MBSP_STEP_DONE;
    explain(sqlite3_db_handle(statement), error);
    return MBSP_STEP_FAILED;
}

static enum mbsp_step run(void *statement, const struct mbsp_value *values, int count,
                          struct mbsp_error *error)
{
    for (int i = 0; i < count && i < sqlite3_bind_parameter_count(statement); i++) {
        if (bind(statement, i + 1, &values[i]) != SQLITE_OK) {
            explain(sqlite3_db_handle(statement), error);
            return MBSP_STEP_FAILED;
        }
    }
    return step(statement, error);
}

static int column_count(void *statement)
{
    return sqlite3_column_count(statement);
}

static struct mbsp_value column(void *statement, int index)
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
        return (struct mbsp_value){.null = true};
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

const struct mbsp_engine mbsp_engine_sqlite = {
    .dialect = DIALECT,
    .parameter_mark = '?',
    .readers = 8,
    .writers = 1,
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
