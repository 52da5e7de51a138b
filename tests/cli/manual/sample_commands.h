/* Made-up commands that between them use every feature of a descriptor. */
#ifndef MBSP_TESTS_CLI_MANUAL_SAMPLE_COMMANDS_H
#define MBSP_TESTS_CLI_MANUAL_SAMPLE_COMMANDS_H

#include "cli/command.h"

/* "draw", "erase" and "help", then NULL. The first two share the flag --output. */
extern const struct mbsp_command *const SAMPLE_COMMANDS[];

#endif
