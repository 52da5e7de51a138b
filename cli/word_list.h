/* Matching a word that the user typed against the words that are allowed. */
#ifndef MBSP_CLI_WORD_LIST_H
#define MBSP_CLI_WORD_LIST_H

#include <stdbool.h>

/* Whether `word` is one of the words in `list`, which separates them with bars: "json|csv". */
bool mbsp_is_one_of(const char *word, const char *list);

/* The known word that a misspelt or shortened `word` probably means, or NULL if none is close.
 * `known` holds at least one word, and ends with NULL. */
const char *mbsp_guess_word(const char *word, const char *const *known);

#endif
