/* Small helpers for scanning text: prefixes, lines, decimal numbers, and the line and column of an
 * error. All text ends with a NUL, and its lines end with LF, as api/decode.h leaves them. */
#ifndef MBSP_API_WORDS_H
#define MBSP_API_WORDS_H

#include "api/spelling.h"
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

/* Whether the word is in the list, which ends with NULL. */
static inline bool mbsp_is_among(const char *word, const char *const *list)
{
    while (*list && strcmp(*list, word) != 0)
        list++;
    return *list;
}

/* Skips spaces, tabs and line ends. */
static inline const char *mbsp_skip_space(const char *text)
{
    return text + strspn(text, " \t\n");
}

/* The start of the line after the one that holds `at`, or the text's NUL if there is none. */
static inline const char *mbsp_next_line(const char *at)
{
    at += strcspn(at, "\n");
    return *at ? at + 1 : at;
}

/* Finds the first line that starts with `prefix`, ignoring case and indentation. Returns where the
 * prefix is, or NULL. */
const char *mbsp_find_line(const char *text, const char *prefix);

/* Reads the decimal number at the start of `text`. Returns its end, or NULL if there is none.
 * Unlike strtod, it does not read hexadecimal, "inf" or "nan", and never gives -0. */
const char *mbsp_number_scan(const char *text, double *number);

/* Reads a text that must be one decimal number, with or without white space around it. */
bool mbsp_number_parse(const char *text, double *number);

/* Like mbsp_number_parse, but the number may end in K, M or G, in either case, for powers of
 * 1,024. */
bool mbsp_size_parse(const char *text, double *size);

/* Sets the error's line and column to those of `at` within `text`, and returns false. Columns count
 * characters, not bytes. */
bool mbsp_locate_error(struct mbsp_error *error, const char *text, const char *at);

/* Like mbsp_fail, and also sets the error's line and column to those of `at` within `text`. */
#define mbsp_fail_at(error, text, at, ...) \
    (mbsp_error_set(error, __VA_ARGS__), mbsp_locate_error(error, text, at), mbsp_failed())

#endif
