/* The flags that name a store: a SQLite data folder, or a PostgreSQL database. */
#ifndef MBSP_CLI_SERVICE_STORE_FLAGS_H
#define MBSP_CLI_SERVICE_STORE_FLAGS_H

#include "cli/arguments.h"
#include "server/store/store.h"

/* --data and --database. */
extern const struct mbsp_flag mbsp_store_flags[];

/* Sets only where the store is. That is enough for a command such as `mbsp token`, which may run
 * beside a server. A process that serves or solves jobs also sets `serving` and `log`. */
struct mbsp_store_config mbsp_store_config_from_flags(const struct mbsp_arguments *arguments);

#endif
