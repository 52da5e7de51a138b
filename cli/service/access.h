/* Decides at start-up who may use `mbsp serve`. A server whose store never had a token lets
 * everyone in, so it must not be open to a network by accident. */
#ifndef MBSP_CLI_SERVICE_ACCESS_H
#define MBSP_CLI_SERVICE_ACCESS_H

#include "cli/arguments.h"
#include "server/http/server.h"

/* Does nothing if the store ever had a token. Otherwise the first of these that applies decides:
 *
 * - --first-token-file: the admin token "admin" is made, with the file's first line as its secret.
 * - --first-token: it is made with a random secret, which is printed on standard output.
 * - The server listens on loopback: it stays without tokens.
 * - --allow-anonymous: it stays without tokens, and a warning is logged.
 *
 * If none applies, this fails. The store and the listener in `config` must be open. */
bool mbsp_set_up_access(const struct mbsp_server_config *config,
                        const struct mbsp_arguments *arguments, struct mbsp_error *error);

#endif
