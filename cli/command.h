/* The descriptor of a command of the program, such as `mbsp solve`, and the ways in which a command
 * ends. Parsing, the MBSP_* variables, --help, the man page and the completion all come from the
 * descriptors. The commands themselves are in cli/commands/. */
#ifndef MBSP_CLI_COMMAND_H
#define MBSP_CLI_COMMAND_H

#include "cli/flag_set.h"

/* The program's exit statuses. */
enum mbsp_exit {
    MBSP_EXIT_DONE = 0,
    MBSP_EXIT_FAILED = 1, /* the work failed, or its input is invalid */
    MBSP_EXIT_USAGE = 2,  /* the command line is wrong */
};

enum {
    MBSP_MAX_FLAG_TABLES = 4
};

struct mbsp_arguments;

/* An operand is a word after the command's name that is neither a flag nor a flag's value. */
struct mbsp_command {
    const char *name;
    const char *operand_names; /* for the usage line: "JOB SCHEDULE"; NULL if it takes none */
    int min_operands, max_operands;
    const char *operand_choices; /* what the first operand may be: "add|list"; NULL for anything */

    const char *summary;  /* one short line, without a full stop */
    const char *details;  /* sentences, wrapped when shown; a newline ends a paragraph; or NULL */
    const char *examples; /* command lines, one a line; or NULL */

    /* Static tables of flags, which commands may share. Unused entries are NULL. */
    const struct mbsp_flag *flag_tables[MBSP_MAX_FLAG_TABLES];
    /* Adds the flags that are made at run time, after those of the tables. May be NULL. */
    void (*add_flags)(struct mbsp_flag_set *flags);

    /* Does the work. The arguments have passed all checks that this descriptor implies. */
    enum mbsp_exit (*run)(const struct mbsp_arguments *arguments);
};

/* Overwrites `flags` with all flags of the command. */
void mbsp_command_collect_flags(const struct mbsp_command *command, struct mbsp_flag_set *flags);

/* Prints the error on standard error, and returns MBSP_EXIT_FAILED. */
enum mbsp_exit mbsp_exit_failed(const struct mbsp_error *error);

/* Prints on standard error what is wrong with the command line and where to find help, and returns
 * MBSP_EXIT_USAGE. */
__attribute__((format(printf, 2, 3))) enum mbsp_exit
mbsp_exit_usage(const struct mbsp_command *command, const char *format, ...);

#endif
