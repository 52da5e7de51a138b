/* The HTTP server's limits as flags of `mbsp serve`, such as --max-body. The flags are made from
 * the table MBSP_SERVER_LIMITS, so a new limit needs no change here. */
#ifndef MBSP_CLI_SERVICE_LIMIT_FLAGS_H
#define MBSP_CLI_SERVICE_LIMIT_FLAGS_H

#include "cli/arguments.h"
#include "server/http/exchange/limits.h"
#include "server/support/log.h"

void mbsp_add_limit_flags(struct mbsp_flag_set *flags);

/* Sets every limit from its flag. It fails for a malformed size, which is wrong usage. */
bool mbsp_limits_from_flags(const struct mbsp_arguments *arguments,
                            struct mbsp_server_limits *limits, struct mbsp_error *error);

/* Raises the process's limit on open files as far as the system allows. Each connection takes a
 * file. If there are still too few, this lowers the limits on connections and on waiting requests
 * and logs a warning, so that clients cannot use up the files that the store needs. */
void mbsp_limits_fit_to_open_files(struct mbsp_server_limits *limits, const struct mbsp_log *log);

#endif
