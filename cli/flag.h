/* The declaration of one command-line flag, and the check of a value against it. Commands list
 * their flags in tables of these declarations (command.h). */
#ifndef MBSP_CLI_FLAG_H
#define MBSP_CLI_FLAG_H

#include "core/error.h"

enum {
    /* Bytes for a flag's name with its "--", or for the name of its variable, and the NUL. */
    MBSP_FLAG_NAME_SIZE = 48
};

enum mbsp_flag_type {
    MBSP_FLAG_TEXT,   /* any text, even an empty one */
    MBSP_FLAG_PATH,   /* not empty; the shell completes it as a file name */
    MBSP_FLAG_CHOICE, /* one of the words in `value_name`, as in "json|csv" */
    MBSP_FLAG_INTEGER,
    MBSP_FLAG_REAL,
    MBSP_FLAG_SIZE,   /* a real that may end in K, M or G */
    MBSP_FLAG_LIST,   /* values with commas between, which the command checks */
    MBSP_FLAG_SWITCH, /* --name, --no-name, --name=true or --name=false */
};

/* A table of flags ends with an entry without a name. */
struct mbsp_flag {
    const char *name;      /* "time-limit" */
    const char *alias;     /* a second long name, or NULL */
    char letter;           /* the short form, such as 'o' for -o, or 0 */
    bool from_environment; /* if the flag is absent, a variable such as MBSP_TIME_LIMIT sets it */
    bool repeats; /* each time that it is given counts; a command has at most one such flag */
    enum mbsp_flag_type type;
    const char *value_name;    /* what --help calls the value: "SECONDS", or a choice's words */
    const char *default_value; /* as it would be typed, or NULL */
    double least, greatest;    /* the range of a number; unchecked when both are 0 */
    const char *help;
    const char *heading; /* the title of a section of --help that starts at this flag, or NULL */
};

/* Writes the name of the flag's environment variable: "MBSP_TIME_LIMIT" for --time-limit. */
void mbsp_flag_variable(const struct mbsp_flag *flag, char variable[MBSP_FLAG_NAME_SIZE]);

/* Fails unless `value` suits the flag's type and range. The error calls the flag `given_as`, which
 * is how the user named it: "-o", "--output" or "MBSP_WORKERS". */
bool mbsp_flag_check(const struct mbsp_flag *flag, const char *given_as, const char *value,
                     struct mbsp_error *error);

/* Whether this value of a switch means "on": true, yes, on or 1. */
bool mbsp_switch_is_on(const char *value);

/* Whether the flag is a switch whose default is on. */
bool mbsp_flag_is_on_by_default(const struct mbsp_flag *flag);

#endif
