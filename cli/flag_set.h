/* All flags of one command in one list, which the parser, --help, the man page and the completion
 * read. Most flags are copied from static tables. Others are made at run time, for example from the
 * table of a job's fields, and the set stores their strings. Those flags point into the set, so it
 * must not be copied or moved.
 *
 * A set has a fixed size and allocates nothing. What goes into it is decided when the program is
 * built, so running out of room is a bug, and aborts. A zeroed struct is empty. */
#ifndef MBSP_CLI_FLAG_SET_H
#define MBSP_CLI_FLAG_SET_H

#include "cli/flag.h"

#include <stddef.h>

enum {
    MBSP_MAX_FLAGS = 96,
    MBSP_MAX_KINDS = 32,
    MBSP_FLAG_STRINGS_SIZE = 16384, /* bytes */
};

/* One of the words that a command's first operand may be, with its help: "spmv" in `mbsp generate
 * spmv`. --help lists them under "Kinds". */
struct mbsp_operand_kind {
    const char *name, *help;
};

struct mbsp_flag_set {
    struct mbsp_flag all[MBSP_MAX_FLAGS]; /* in the order of --help */
    int count;
    struct mbsp_operand_kind kinds[MBSP_MAX_KINDS]; /* if there are any, no other word is allowed */
    int kind_count;
    char strings[MBSP_FLAG_STRINGS_SIZE]; /* the stored strings in a row, each with its NUL */
    size_t strings_length;
};

void mbsp_flag_set_add(struct mbsp_flag_set *flags, struct mbsp_flag flag);
void mbsp_flag_set_add_kind(struct mbsp_flag_set *flags, struct mbsp_operand_kind kind);

/* The index of the flag with this name or alias, or -1. An underscore matches a hyphen. */
int mbsp_flag_set_find(const struct mbsp_flag_set *flags, const char *name);

/* Formats a string, stores it in the set, and returns it. */
__attribute__((format(printf, 2, 3))) char *mbsp_flag_set_string(struct mbsp_flag_set *flags,
                                                                 const char *format, ...);

/* Appends to the string that was stored last. Pointers to that string stay valid. */
__attribute__((format(printf, 2, 3))) void mbsp_flag_set_extend_string(struct mbsp_flag_set *flags,
                                                                       const char *format, ...);

/* Stores a copy of `name` with hyphens for its underscores, and returns it: "time_limit" gives
 * "time-limit". */
const char *mbsp_flag_set_hyphenate(struct mbsp_flag_set *flags, const char *name);

#endif
