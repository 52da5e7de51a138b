#include "cli/word_list.h"

#include "api/words.h"

#include <string.h>

bool mbsp_is_one_of(const char *word, const char *list)
{
    for (;;) {
        size_t length = strcspn(list, "|");
        if (length == strlen(word) && strncmp(word, list, length) == 0)
            return true;
        if (!list[length])
            return false;
        list += length + 1;
    }
}

const char *mbsp_guess_word(const char *word, const char *const *known)
{
    /* A misspelling may have about one typing error in three letters. */
    size_t max_edits = (strlen(word) + 1) / 3;
    const char *nearest = mbsp_nearest_word(word, known);
    if ((size_t)mbsp_edit_distance(word, nearest) <= max_edits)
        return nearest;

    /* Otherwise the word may be the beginning of a known one. */
    while (*known && !mbsp_starts_with(*known, word))
        known++;
    return *known;
}
