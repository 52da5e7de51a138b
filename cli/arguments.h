/* A command line, parsed and checked against a command's flags. A flag's value comes from the
 * command line, else from its variable, else from its default. Strings last as long as the process.
 * Asking for a flag that the command does not declare is a bug, and aborts. */
#ifndef MBSP_CLI_ARGUMENTS_H
#define MBSP_CLI_ARGUMENTS_H

#include "cli/flag_set.h"

struct mbsp_arguments {
    const struct mbsp_command *command;
    char **operands; /* as many as the command allows */
    int operand_count;
    bool wants_help; /* then nothing else was checked */
    struct mbsp_flags flags;
    const char *values[MBSP_MAX_FLAGS]; /* of each flag; NULL where none was given */
};

/* `words` follow the command's name; the operands are moved to their front. */
bool mbsp_arguments_parse(struct mbsp_arguments *arguments, const struct mbsp_command *command,
                          int word_count, char **words, struct mbsp_error *error);

/* Whether the command line or the environment sets it. */
bool mbsp_flag_given(const struct mbsp_arguments *arguments, const char *name);

/* NULL when it is not given and has no default. */
const char *mbsp_flag_text(const struct mbsp_arguments *arguments, const char *name);

/* 0 when it is not given and has no default. */
double mbsp_flag_real(const struct mbsp_arguments *arguments, const char *name);
long long mbsp_flag_integer(const struct mbsp_arguments *arguments, const char *name);

bool mbsp_flag_on(const struct mbsp_arguments *arguments, const char *name);

#endif
