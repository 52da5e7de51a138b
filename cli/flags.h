/* All flags of one command in one list, and what a flag accepts. */
#ifndef MBSP_CLI_FLAGS_H
#define MBSP_CLI_FLAGS_H

#include "cli/command.h"

enum {
    MBSP_MAX_FLAGS = 96,
    MBSP_MAX_FLAG_NAME = 48,
};

struct mbsp_flags {
    struct mbsp_flag all[MBSP_MAX_FLAGS];
    int count;
};

void mbsp_flags_collect(struct mbsp_flags *flags, const struct mbsp_command *command);

/* The index of the flag with this name, or -1. An underscore stands for a hyphen. */
int mbsp_flags_find(const struct mbsp_flags *flags, const char *name);

/* "MBSP_TIME_LIMIT" */
void mbsp_flag_variable(const struct mbsp_flag *flag, char variable[MBSP_MAX_FLAG_NAME]);

/* `source` is how the user named the flag, for the message. */
bool mbsp_flag_check(const struct mbsp_flag *flag, const char *source, const char *value,
                     struct mbsp_error *error);

/* Whether `word` is one of the words in `list`, as in "json|csv". */
bool mbsp_is_one_of(const char *word, const char *list);

/* Whether this value turns a switch on. */
bool mbsp_means_on(const char *value);

#endif
