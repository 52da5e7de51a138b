/* A command of the program: a descriptor with tables of flags. Parsing, the MBSP_* variables,
 * --help, the man page and the completion all come from the descriptors. To add a command, define
 * `mbsp_command_NAME` in a file of its own and add one line to MBSP_COMMANDS. */
#ifndef MBSP_CLI_COMMAND_H
#define MBSP_CLI_COMMAND_H

#include "core/error.h"

#include <stddef.h>

/* In the order of --help. */
#define MBSP_COMMANDS(X) \
    X(solve)             \
    X(check)             \
    X(convert)           \
    X(generate)          \
    X(submit)            \
    X(status)            \
    X(list)              \
    X(get)               \
    X(cancel)            \
    X(delete)            \
    X(serve)             \
    X(worker)            \
    X(token)             \
    X(backup)            \
    X(migrate)           \
    X(help)              \
    /* end of the list */

enum mbsp_exit {
    MBSP_EXIT_DONE = 0,
    MBSP_EXIT_FAILED = 1,
    MBSP_EXIT_USAGE = 2,
};

enum mbsp_flag_type {
    MBSP_FLAG_TEXT,
    MBSP_FLAG_PATH,
    MBSP_FLAG_CHOICE, /* one of the words in `value`, as in "json|csv" */
    MBSP_FLAG_INTEGER,
    MBSP_FLAG_REAL,
    MBSP_FLAG_SWITCH, /* --name, --no-name, --name=true or --name=false */
};

/* A table of flags ends with an entry without a name. */
struct mbsp_flag {
    const char *name;  /* "time-limit" */
    const char *alias; /* another name, or NULL */
    char letter;       /* the short form, or 0 */
    bool environment;  /* also read from MBSP_NAME, such as MBSP_TIME_LIMIT */
    enum mbsp_flag_type type;
    const char *value;      /* what --help calls the value: "SECONDS" */
    const char *fallback;   /* the default, as it would be typed, or NULL */
    double least, greatest; /* of a number; unchecked when both are 0 */
    const char *help;
    const char *heading; /* starts a new section of --help, or NULL */
};

enum {
    MBSP_MAX_FLAG_TABLES = 4
};

struct mbsp_arguments;
struct mbsp_flags;

struct mbsp_command {
    const char *name;
    const char *operands; /* for the usage line: "JOB SCHEDULE"; NULL for none */
    int least_operands, most_operands;
    const char *words;   /* what the first operand may be, as in "add|list", or NULL for anything */
    const char *summary; /* one short line, without a full stop */
    const char *details; /* sentences, wrapped when shown; a newline ends a paragraph */
    const char *examples;                                /* command lines, one a line */
    const struct mbsp_flag *flags[MBSP_MAX_FLAG_TABLES]; /* commands may share a table */
    void (*add_flags)(struct mbsp_flags *flags); /* those made from other tables; may be NULL */
    enum mbsp_exit (*run)(const struct mbsp_arguments *arguments);
};

#define X(name) extern const struct mbsp_command mbsp_command_##name;
MBSP_COMMANDS(X)
#undef X

/* Ends with NULL. */
extern const struct mbsp_command *const mbsp_commands[];

/* NULL, after saying so on standard error, when there is none of that name. */
const struct mbsp_command *mbsp_command_find(const char *name);

/* Prints the error on standard error and returns MBSP_EXIT_FAILED. */
enum mbsp_exit mbsp_exit_failed(const struct mbsp_error *error);

/* Prints the complaint and where to find help, and returns MBSP_EXIT_USAGE. */
__attribute__((format(printf, 2, 3))) enum mbsp_exit
mbsp_exit_usage(const struct mbsp_command *command, const char *format, ...);

#endif
