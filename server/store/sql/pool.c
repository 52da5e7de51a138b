/* The pool of database connections, and the cache of prepared statements on each connection. */
#include "server/store/sql/pool.h"

#include "core/array.h"
#include "server/support/condition.h"

#include <assert.h>
#include <stdlib.h>

/* How long a thread waits for a connection while all are on loan. */
static const double BORROW_TIMEOUT_SECONDS = 20;

struct prepared_statement {
    const char *sql; /* the untranslated text, whose address is the key */
    void *statement; /* the engine's */
};

struct mbsp_sql_connection {
    void *handle; /* the engine's connection */
    struct prepared_statement *prepared;
    size_t prepared_count, prepared_capacity;
    struct mbsp_sql_connection *next; /* in the pool's idle list */
};

void mbsp_sql_pool_init(struct mbsp_sql_pool *pool, const struct mbsp_sql_engine *engine,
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
    for (size_t i = 0; i < connection->prepared_count; i++)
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

/* Waits until the pool may lend one more connection, and counts it as lent. Sets `idle` to an open
 * connection, or to NULL if the caller has to open one. Returns false after the timeout. */
static bool reserve(struct mbsp_sql_pool *pool, struct mbsp_sql_connection **idle)
{
    double deadline = mbsp_clock_seconds() + BORROW_TIMEOUT_SECONDS;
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
                       BORROW_TIMEOUT_SECONDS);
        return NULL;
    }
    if (connection && pool->engine->is_usable(connection->handle))
        return connection;
    if (connection)
        close_connection(pool, connection);
    connection = open_connection(pool, error);
    if (!connection)
        mbsp_sql_pool_return(pool, NULL); /* undoes the reservation */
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

void *mbsp_sql_pool_prepare(const struct mbsp_sql_pool *pool,
                            struct mbsp_sql_connection *connection, const char *sql,
                            const struct mbsp_sql_value *values, int count,
                            struct mbsp_error *error)
{
    assert(count <= MBSP_SQL_MAX_VALUES);
    for (size_t i = 0; i < connection->prepared_count; i++)
        if (connection->prepared[i].sql == sql)
            return connection->prepared[i].statement;

    void *statement = NULL;
    char *text = mbsp_sql_translate(&pool->engine->dialect, sql, count);
    if (text && mbsp_reserve(&connection->prepared, &connection->prepared_capacity,
                             connection->prepared_count + 1, sizeof *connection->prepared))
        statement = pool->engine->prepare(connection->handle, text, values, count, error);
    else
        mbsp_fail_memory(error);
    free(text);
    if (statement)
        connection->prepared[connection->prepared_count++] =
            (struct prepared_statement){sql, statement};
    return statement;
}
