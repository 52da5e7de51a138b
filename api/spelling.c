#include "api/spelling.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

enum {
    COMPARED_BYTES = 40 /* of each word; the rest is ignored */
};

static int min_int(int a, int b)
{
    return a < b ? a : b;
}

/* The optimal string alignment distance, by dynamic programming: distance[i][j] is the distance
 * between the first i bytes of `word` and the first j bytes of `known`. */
int mbsp_edit_distance(const char *word, const char *known)
{
    int word_length = (int)strnlen(word, COMPARED_BYTES),
        known_length = (int)strnlen(known, COMPARED_BYTES);
    int distance[COMPARED_BYTES + 1][COMPARED_BYTES + 1] = {0};
    for (int i = 0; i <= word_length; i++) {
        for (int j = 0; j <= known_length; j++) {
            int best = i + j;
            if (i > 0 && j > 0) {
                bool differ =
                    tolower((unsigned char)word[i - 1]) != tolower((unsigned char)known[j - 1]);
                best = min_int(distance[i - 1][j - 1] + differ,
                               min_int(distance[i - 1][j], distance[i][j - 1]) + 1);
            }
            if (i > 1 && j > 1 && word[i - 1] == known[j - 2] && word[i - 2] == known[j - 1])
                best = min_int(best, distance[i - 2][j - 2] + 1);
            distance[i][j] = best;
        }
    }
    return distance[word_length][known_length];
}

const char *mbsp_nearest_word(const char *word, const char *const *known)
{
    const char *nearest = *known;
    for (; *known; known++)
        if (mbsp_edit_distance(word, *known) < mbsp_edit_distance(word, nearest))
            nearest = *known;
    return nearest;
}
