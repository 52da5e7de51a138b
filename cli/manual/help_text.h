/* The texts of --help, made from the commands' descriptors and printed on standard output. */
#ifndef MBSP_CLI_MANUAL_HELP_TEXT_H
#define MBSP_CLI_MANUAL_HELP_TEXT_H

#include "cli/command.h"

/* The program in one line. The man page uses it too. */
#define MBSP_SUMMARY "schedule a DAG on processors with limited fast memory"

/* `mbsp --help`: one line for each of `commands`, which end with NULL. */
void mbsp_print_overview(const struct mbsp_command *const *commands);

/* `mbsp COMMAND --help`: the usage line, the details, the flags and the examples. */
void mbsp_print_help(const struct mbsp_command *command);

#endif
