/* The server's limits as flags. */
#ifndef MBSP_CLI_SERVICE_LIMIT_FLAGS_H
#define MBSP_CLI_SERVICE_LIMIT_FLAGS_H

#include "cli/arguments.h"
#include "server/http/exchange/limits.h"
#include "server/support/log.h"

void mbsp_add_limit_flags(struct mbsp_flags *flags);

/* Finds wrong usage. */
bool mbsp_limits_of(const struct mbsp_arguments *arguments, struct mbsp_server_limits *limits,
                    struct mbsp_error *error);

/* Asks for as many open files as the system allows. If that is too few, it lowers the limits, so
 * that clients cannot take the files that the store needs. */
void mbsp_limits_fit_to_files(struct mbsp_server_limits *limits, const struct mbsp_log *log);

#endif
