#include "server/store/sql/pool.h"

#include "core/array.h"
#include "server/support/condition.h"

#include <assert.h>
#include <stdio.h>

static const double PATIENCE_SECONDS = 20;

struct prepared {
    const char *sql;
    void *statement;
};

struct mbsp_sql_connection {
    void *handle;
    struct prepared *prepared;
    size_t count, capacity;
    struct mbsp_sql_connection *next;
};

void mbsp_sql_pool_init(struct mbsp_sql_pool *pool, const struct mbsp_engine *engine,
                        const char *address, int limit)
{
    *pool = (struct mbsp_sql_pool){.engine = engine,
                                   .address = address,
                                   .lock = PTHREAD_MUTEX_INITIALIZER,
                                   .available = limit};
    mbsp_condition_init(&pool->returned);
}

static void close_connection(const struct mbsp_sql_pool *pool,
                             struct mbsp_sql_connection *connection)
{
    for (size_t i = 0; i < connection->count; i++)
        pool->engine->discard(connection->prepared[i].statement);
    pool->engine->disconnect(connection->handle);
    free(connection->prepared);
    free(connection);
}

void mbsp_sql_pool_release(struct mbsp_sql_pool *pool)
{
    while (pool->idle) {
        struct mbsp_sql_connection *connection = pool->idle;
        pool->idle = connection->next;
        close_connection(pool, connection);
    }
    pthread_cond_destroy(&pool->returned);
    pthread_mutex_destroy(&pool->lock);
}

static struct mbsp_sql_connection *open_connection(const struct mbsp_sql_pool *pool,
                                                   struct mbsp_error *error)
{
    struct mbsp_sql_connection *connection = calloc(1, sizeof *connection);
    if (!connection) {
        mbsp_fail_memory(error);
        return NULL;
    }
    connection->handle = pool->engine->connect(pool->address, error);
    if (connection->handle)
        return connection;
    free(connection);
    return NULL;
}

/* Takes the right to one connection, and an idle one if there is any. */
static bool reserve(struct mbsp_sql_pool *pool, struct mbsp_sql_connection **idle)
{
    double deadline = mbsp_clock_seconds() + PATIENCE_SECONDS;
    pthread_mutex_lock(&pool->lock);
    while (pool->available == 0 && mbsp_condition_wait(&pool->returned, &pool->lock, deadline))
        continue;
    bool reserved = pool->available > 0;
    if (reserved) {
        pool->available--;
        *idle = pool->idle;
        if (*idle)
            pool->idle = (*idle)->next;
    }
    pthread_mutex_unlock(&pool->lock);
    return reserved;
}

struct mbsp_sql_connection *mbsp_sql_pool_borrow(struct mbsp_sql_pool *pool,
                                                 struct mbsp_error *error)
{
    struct mbsp_sql_connection *connection = NULL;
    if (!reserve(pool, &connection)) {
        mbsp_error_set(error, MBSP_EUNAVAILABLE, "the store has been busy for %g s",
                       PATIENCE_SECONDS);
        return NULL;
    }
    if (connection && pool->engine->is_usable(connection->handle))
        return connection;
    if (connection)
        close_connection(pool, connection);
    connection = open_connection(pool, error);
    if (!connection)
        mbsp_sql_pool_return(pool, NULL);
    return connection;
}

void mbsp_sql_pool_return(struct mbsp_sql_pool *pool, struct mbsp_sql_connection *connection)
{
    pthread_mutex_lock(&pool->lock);
    if (connection) {
        connection->next = pool->idle;
        pool->idle = connection;
    }
    pool->available++;
    pthread_cond_signal(&pool->returned);
    pthread_mutex_unlock(&pool->lock);
}

static bool is_word(const char *text, const char *word)
{
    return strncmp(text, word, strlen(word)) == 0 && text[strlen(word)] == '}';
}

static void write_word(FILE *out, const struct mbsp_engine *engine, const char *text, int count)
{
    if (is_word(text, "values")) {
        for (int i = 1; i <= count; i++)
            fprintf(out, "%s%c%d", i > 1 ? ", " : "", engine->parameter_mark, i);
        return;
    }
    const struct mbsp_dialect_word *entry = engine->dialect;
    while (entry->word && !is_word(text, entry->word))
        entry++;
    assert(entry->word);
    fputs(entry->sql, out);
}

/* The statement in the engine's dialect, or NULL when out of memory. */
static char *translate(const struct mbsp_engine *engine, const char *sql, int count)
{
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    if (!out)
        return NULL;
    for (const char *c = sql; *c; c++) {
        if (*c == '{') {
            write_word(out, engine, c + 1, count);
            c += strcspn(c, "}");
        } else {
            fputc(*c == '$' ? engine->parameter_mark : *c, out);
        }
    }
    bool complete = !ferror(out);
    if (fclose(out) == 0 && complete)
        return text;
    free(text);
    return NULL;
}

void *mbsp_sql_pool_prepare(const struct mbsp_sql_pool *pool,
                            struct mbsp_sql_connection *connection, const char *sql,
                            const struct mbsp_value *values, int count, struct mbsp_error *error)
{
    assert(count <= MBSP_SQL_MAX_VALUES);
    for (size_t i = 0; i < connection->count; i++)
        if (connection->prepared[i].sql == sql)
            return connection->prepared[i].statement;

    void *statement = NULL;
    char *text = translate(pool->engine, sql, count);
    if (text && mbsp_reserve(&connection->prepared, &connection->capacity, connection->count + 1,
                             sizeof *connection->prepared))
        statement = pool->engine->prepare(connection->handle, text, values, count, error);
    else
        mbsp_fail_memory(error);
    free(text);
    if (statement)
        connection->prepared[connection->count++] = (struct prepared){sql, statement};
    return statement;
}
