/* The table of the program's commands. To add one, define `mbsp_command_NAME` in
 * cli/commands/NAME.c, and add a line to COMMANDS in table.c. */
#ifndef MBSP_CLI_COMMANDS_TABLE_H
#define MBSP_CLI_COMMANDS_TABLE_H

#include "cli/command.h"

/* In the order of --help. Ends with NULL. */
extern const struct mbsp_command *const mbsp_commands[];

/* The command of this name. If there is none, it says so on standard error, with a guess at what
 * was meant, and returns NULL. */
const struct mbsp_command *mbsp_command_find(const char *name);

#endif
