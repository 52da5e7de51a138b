/* PostgreSQL as an engine. An address is a URL or a libpq connection string, and a connection is a
 * PGconn. */
#ifndef MBSP_SERVER_STORE_SQL_POSTGRES_H
#define MBSP_SERVER_STORE_SQL_POSTGRES_H

#include "server/store/sql/engine.h"

extern const struct mbsp_engine mbsp_engine_postgres;

#endif
