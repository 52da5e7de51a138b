/* The store that a command line names. */
#ifndef MBSP_CLI_SERVICE_STORE_FLAGS_H
#define MBSP_CLI_SERVICE_STORE_FLAGS_H

#include "cli/arguments.h"
#include "server/store/store.h"

/* --data and --database. */
extern const struct mbsp_flag mbsp_store_flags[];

/* For visiting the store; a serving process sets the rest. */
struct mbsp_store_config mbsp_store_config_of(const struct mbsp_arguments *arguments);

#endif
