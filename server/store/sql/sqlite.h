/* SQLite as an engine. An address is the path of a database file. */
#ifndef MBSP_SERVER_STORE_SQL_SQLITE_H
#define MBSP_SERVER_STORE_SQL_SQLITE_H

#include "server/store/sql/engine.h"

extern const struct mbsp_engine mbsp_engine_sqlite;

#endif
