/* Parses the words after a command's name, and gives the command the values of its flags.
 *
 * Parsing has three steps, and stops at the first mistake.
 *
 * 1. The words are read from left to right. Flags and operands may come in any order, and if a flag
 *    is given twice, the last one wins, unless it `repeats`.
 *    Each value is checked against its flag's type and range.
 *
 *        --name VALUE, --name=VALUE   a flag with a value; "_" may stand for "-" in the name
 *        -n VALUE, -nVALUE            the same by its letter
 *        --name, --no-name            a switch; it also takes "true" or "false" as a VALUE
 *        --help, -h                   ends the parsing at once, and sets `wants_help`
 *        --                           makes all further words operands
 *        -                            an operand, like any word that does not start with "-"
 *
 * 2. A flag that was not given, and is declared `from_environment`, is taken from its MBSP_*
 *    variable, with the same check.
 * 3. The number of operands is checked. If the command has `operand_choices`, as in
 *    `mbsp token add`, the first operand must be one of them.
 *
 * A flag that has no value after that has its default. Nothing is copied or allocated: the values
 * point into the words, the environment and the flag set. */
#ifndef MBSP_CLI_ARGUMENTS_H
#define MBSP_CLI_ARGUMENTS_H

#include "cli/command.h"

enum {
    MBSP_MAX_REPEATS = 64
};

/* Must not be copied or moved, because `flags` has pointers into itself. */
struct mbsp_arguments {
    const struct mbsp_command *command;
    char **operands;
    int operand_count;
    bool wants_help; /* if set, the other fields are incomplete and unchecked */
    struct mbsp_flag_set flags;
    const char *values[MBSP_MAX_FLAGS]; /* indexed like `flags.all`; NULL where none was given */
    const char *repeated[MBSP_MAX_REPEATS]; /* all values of the flag that `repeats` */
    int repeat_count;
};

/* The array `words` is reused: afterwards it starts with the operands. A failure means that the
 * command line is wrong. */
bool mbsp_arguments_parse(struct mbsp_arguments *arguments, const struct mbsp_command *command,
                          int word_count, char **words, struct mbsp_error *error);

/* The functions below read a flag by its name. Asking for a flag that the command does not declare
 * is a bug, and aborts. */

/* Whether the command line or the environment sets the flag. A default does not count. */
bool mbsp_flag_given(const struct mbsp_arguments *arguments, const char *name);

/* NULL if the flag is not given and has no default. */
const char *mbsp_flag_text(const struct mbsp_arguments *arguments, const char *name);

/* 0 if the flag is not given and has no default. */
double mbsp_flag_real(const struct mbsp_arguments *arguments, const char *name);
long long mbsp_flag_integer(const struct mbsp_arguments *arguments, const char *name);

/* Whether a switch is on. Without a default, it is off unless given. */
bool mbsp_flag_on(const struct mbsp_arguments *arguments, const char *name);

/* Reads a text flag, which must have a default, as a number of bytes. The number may end in K, M or
 * G for powers of 1024. The parser has not checked this form, so this can fail; report that as a
 * mistake in the command line. */
bool mbsp_flag_size(const struct mbsp_arguments *arguments, const char *name, size_t *size,
                    struct mbsp_error *error);

#endif
