/* Creates the database's tables, or brings older ones up to date. schema.c explains the tables. */
#ifndef MBSP_SERVER_STORE_INTERNAL_SCHEMA_H
#define MBSP_SERVER_STORE_INTERNAL_SCHEMA_H

#include "server/store/internal/handle.h"

/* Applies the migrations that the database lacks, in one transaction. Several processes may call
 * this at once. A database from a newer mbsp is left untouched, and gives MBSP_ECONFLICT. */
bool mbsp_schema_migrate(struct mbsp_store *store, struct mbsp_error *error);

#endif
