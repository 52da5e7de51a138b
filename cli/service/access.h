/* Keeps `mbsp serve` from being open to a network by accident. */
#ifndef MBSP_CLI_SERVICE_ACCESS_H
#define MBSP_CLI_SERVICE_ACCESS_H

#include "cli/arguments.h"
#include "server/http/server.h"

/* Makes the first token if the flags ask for one. Then fails if the server would let strangers
 * in, unless --allow-anonymous says that it should. */
bool mbsp_guard_server(const struct mbsp_server_config *config,
                       const struct mbsp_arguments *arguments, struct mbsp_error *error);

#endif
