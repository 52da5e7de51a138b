/* The PostgreSQL engine. Its address is a URL or a libpq connection string, and its connections are
 * PGconn pointers. */
#ifndef MBSP_SERVER_STORE_SQL_POSTGRES_H
#define MBSP_SERVER_STORE_SQL_POSTGRES_H

#include "server/store/sql/engine.h"

extern const struct mbsp_sql_engine mbsp_sql_postgres;

#endif
