/* Finds what a misspelt word probably meant, for messages that ask "did you mean ...?". */
#ifndef MBSP_API_SPELLING_H
#define MBSP_API_SPELLING_H

/* The fewest edits that turn `word` into `known`. An edit inserts, deletes or replaces a byte, or
 * swaps two neighbours. A change of case is free. Only the first 40 bytes of each word count. */
int mbsp_edit_distance(const char *word, const char *known);

/* The first of the `known` words that has the least edit distance, however large that is. The
 * caller decides whether it is near enough. The list ends with NULL, and an empty one gives NULL.
 */
const char *mbsp_nearest_word(const char *word, const char *const *known);

#endif
