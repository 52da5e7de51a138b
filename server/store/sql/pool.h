/* Connections to one database, made on demand up to a limit and lent to one thread at a time. Each
 * keeps the statements that were prepared on it. */
#ifndef MBSP_SERVER_STORE_SQL_POOL_H
#define MBSP_SERVER_STORE_SQL_POOL_H

#include "server/store/sql/engine.h"

#include <pthread.h>

struct mbsp_sql_connection;

struct mbsp_sql_pool {
    const struct mbsp_engine *engine;
    const char *address; /* borrowed */
    pthread_mutex_t lock;
    pthread_cond_t returned;
    int available; /* how many more may be lent */
    struct mbsp_sql_connection *idle;
};

void mbsp_sql_pool_init(struct mbsp_sql_pool *pool, const struct mbsp_engine *engine,
                        const char *address, int limit);

/* Nothing may be on loan. */
void mbsp_sql_pool_release(struct mbsp_sql_pool *pool);

/* Waits for a connection, but not for ever. */
struct mbsp_sql_connection *mbsp_sql_pool_borrow(struct mbsp_sql_pool *pool,
                                                 struct mbsp_error *error);
void mbsp_sql_pool_return(struct mbsp_sql_pool *pool, struct mbsp_sql_connection *connection);

/* The engine's statement for `sql`, which is known by its address and so must be a constant. Beside
 * the dialect's words it may hold {values}, for all its parameters in order. */
void *mbsp_sql_pool_prepare(const struct mbsp_sql_pool *pool,
                            struct mbsp_sql_connection *connection, const char *sql,
                            const struct mbsp_value *values, int count, struct mbsp_error *error);

#endif
