/* The SQLite engine. Its address is the path of a database file, which is created if missing. */
#ifndef MBSP_SERVER_STORE_SQL_SQLITE_H
#define MBSP_SERVER_STORE_SQL_SQLITE_H

#include "server/store/sql/engine.h"

extern const struct mbsp_sql_engine mbsp_sql_sqlite;

#endif
