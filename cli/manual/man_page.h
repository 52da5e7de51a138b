/* The man page mbsp(1), made from the commands' descriptors. */
#ifndef MBSP_CLI_MANUAL_MAN_PAGE_H
#define MBSP_CLI_MANUAL_MAN_PAGE_H

#include "cli/command.h"

/* Prints the page in roff on standard output. `commands` ends with NULL. A flag that several
 * commands share is described under the first of them, and only named under the others. */
void mbsp_print_man_page(const struct mbsp_command *const *commands);

#endif
