/* The commands' descriptors rendered for people, on standard output. */
#ifndef MBSP_CLI_MANUAL_H
#define MBSP_CLI_MANUAL_H

#include "cli/flag_set.h"

#define MBSP_SUMMARY "schedule a DAG on processors with limited fast memory"

/* `mbsp --help` and `mbsp COMMAND --help`. */
void mbsp_print_overview(void);
void mbsp_print_help(const struct mbsp_command *command);

/* mbsp(1), in roff. */
void mbsp_print_man_page(void);

/* A script for bash. */
void mbsp_print_completion(void);

/* "-o, --output FILE" */
void mbsp_flag_synopsis(const struct mbsp_flag *flag, char *text, size_t size);

/* Its help, its default and its variable. */
void mbsp_flag_description(const struct mbsp_flag *flag, char *text, size_t size);

#endif
