/* Tab completion for bash, made from the commands' descriptors. */
#ifndef MBSP_CLI_MANUAL_COMPLETION_H
#define MBSP_CLI_MANUAL_COMPLETION_H

#include "cli/command.h"

/* Prints the script on standard output. `commands` ends with NULL, and includes "help". */
void mbsp_print_completion(const struct mbsp_command *const *commands);

#endif
