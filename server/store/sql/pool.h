/* A pool of connections to one database. Connections are opened on demand, up to a limit, and each
 * is lent to one thread at a time. A connection keeps the statements that were prepared on it, so
 * it parses each statement only once. Any thread may borrow from a pool. */
#ifndef MBSP_SERVER_STORE_SQL_POOL_H
#define MBSP_SERVER_STORE_SQL_POOL_H

#include "server/store/sql/engine.h"

#include <pthread.h>

struct mbsp_sql_connection;

struct mbsp_sql_pool {
    const struct mbsp_sql_engine *engine;
    const char *address; /* borrowed */

    pthread_mutex_t lock;             /* guards the rest */
    pthread_cond_t returned;          /* signalled when `available` grows */
    int available;                    /* the limit, less the connections that are on loan */
    struct mbsp_sql_connection *idle; /* a list of the open connections that are not on loan */
};

void mbsp_sql_pool_init(struct mbsp_sql_pool *pool, const struct mbsp_sql_engine *engine,
                        const char *address, int limit);

/* Closes the connections. None may be on loan. */
void mbsp_sql_pool_release(struct mbsp_sql_pool *pool);

/* Lends a working connection, or returns NULL. While all connections are on loan it waits, and if
 * none comes back in time it fails with MBSP_EUNAVAILABLE. */
struct mbsp_sql_connection *mbsp_sql_pool_borrow(struct mbsp_sql_pool *pool,
                                                 struct mbsp_error *error);
void mbsp_sql_pool_return(struct mbsp_sql_pool *pool, struct mbsp_sql_connection *connection);

/* Returns the engine's prepared statement for `sql` on a borrowed connection, or NULL. The first
 * call translates `sql` into the engine's dialect and prepares it. Later calls find it by the
 * address of `sql`, which must therefore be a string constant. The connection owns the result. */
void *mbsp_sql_pool_prepare(const struct mbsp_sql_pool *pool,
                            struct mbsp_sql_connection *connection, const char *sql,
                            const struct mbsp_sql_value *values, int count,
                            struct mbsp_error *error);

#endif
