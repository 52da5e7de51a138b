/* All flags of one command in one list, and what a flag accepts. */
#ifndef MBSP_CLI_FLAG_SET_H
#define MBSP_CLI_FLAG_SET_H

#include "cli/command.h"

enum {
    MBSP_MAX_FLAGS = 96,
    MBSP_MAX_KINDS = 32,
    MBSP_MAX_FLAG_NAME = 48,
};

/* A word that the first operand may be, where the words need explaining. */
struct mbsp_kind {
    const char *name, *help;
};

struct mbsp_flags {
    struct mbsp_flag all[MBSP_MAX_FLAGS];
    int count;
    struct mbsp_kind kinds[MBSP_MAX_KINDS];
    int kind_count;
    char strings[16384]; /* of the flags that are made at run time */
    size_t strings_length;
};

void mbsp_flags_collect(struct mbsp_flags *flags, const struct mbsp_command *command);

/* The tables are fixed when the program is built, so running out of room is a bug, and aborts. */
void mbsp_flags_add(struct mbsp_flags *flags, struct mbsp_flag flag);
void mbsp_flags_add_kind(struct mbsp_flags *flags, struct mbsp_kind kind);

/* A string that lasts as long as `flags`. */
__attribute__((format(printf, 2, 3))) char *mbsp_flags_string(struct mbsp_flags *flags,
                                                              const char *format, ...);

/* Makes the next string continue the last one. */
void mbsp_flags_continue(struct mbsp_flags *flags);

/* A string with hyphens for the name's underscores. */
const char *mbsp_flags_name(struct mbsp_flags *flags, const char *field_name);

/* The index of the flag with this name, or -1. An underscore stands for a hyphen. */
int mbsp_flags_find(const struct mbsp_flags *flags, const char *name);

/* "MBSP_TIME_LIMIT" */
void mbsp_flag_variable(const struct mbsp_flag *flag, char variable[MBSP_MAX_FLAG_NAME]);

/* `source` is how the user named the flag, for the message. */
bool mbsp_flag_check(const struct mbsp_flag *flag, const char *source, const char *value,
                     struct mbsp_error *error);

/* Whether `word` is one of the words in `list`, as in "json|csv". */
bool mbsp_is_one_of(const char *word, const char *list);

/* The one of the `known` words, which end in NULL, that was probably meant, or NULL. */
const char *mbsp_guess_word(const char *word, const char *const *known);

/* Whether this value turns a switch on. */
bool mbsp_means_on(const char *value);

/* Whether it is a switch that is on by default. */
bool mbsp_flag_starts_on(const struct mbsp_flag *flag);

#endif
