/* Small things that every reader does with typed text. */
#ifndef MBSP_API_WORDS_H
#define MBSP_API_WORDS_H

#include "core/error.h"

#include <string.h>

static inline bool mbsp_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool mbsp_starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* The list ends in NULL. */
static inline bool mbsp_is_among(const char *word, const char *const *list)
{
    while (*list && strcmp(*list, word) != 0)
        list++;
    return *list;
}

static inline const char *mbsp_skip_space(const char *text)
{
    return text + strspn(text, " \t\n");
}

/* The start of the line after the one that holds `at`, or the text's NUL. */
static inline const char *mbsp_next_line(const char *at)
{
    at += strcspn(at, "\n");
    return *at ? at + 1 : at;
}

/* The first line that starts with `prefix`, in any case and after any indent; or NULL. */
const char *mbsp_find_line(const char *text, const char *prefix);

/* Reads the decimal number at the start of `text`. Returns its end, or NULL if there is none. */
const char *mbsp_number_scan(const char *text, double *number);

/* Whether all of `text`, but for spaces around it, is one decimal number. */
bool mbsp_number_parse(const char *text, double *number);

/* The fewest insertions, deletions, changes and swaps of letters that turn a word into a known
 * one, ignoring case. Only the first 40 bytes of each count. */
int mbsp_edit_distance(const char *word, const char *known);

/* The closest of the `known` words, which end in NULL. */
const char *mbsp_nearest_word(const char *word, const char *const *known);

/* Sets the error's line and column, in characters, to those of `at` within `text`. Yields false. */
bool mbsp_blame_position(struct mbsp_error *error, const char *text, const char *at);

/* Sets the error with a position, and yields false. */
#define mbsp_fail_at(error, text, at, ...) \
    (mbsp_error_set(error, __VA_ARGS__), mbsp_blame_position(error, text, at), mbsp_failed())

#endif
