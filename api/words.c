#include "api/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

enum {
    EXACT_DIGITS = 15,
    COMPARED_BYTES = 40,
};

const char *mbsp_find_line(const char *text, const char *prefix)
{
    for (; *(text = mbsp_skip_space(text)); text = mbsp_next_line(text))
        if (strncasecmp(text, prefix, strlen(prefix)) == 0)
            return text;
    return NULL;
}

const char *mbsp_number_scan(const char *text, double *number)
{
    const char *digits = text + (*text == '-' || *text == '+'), *end = digits;
    double whole = 0;
    while (mbsp_is_digit(*end) && end - digits < EXACT_DIGITS)
        whole = 10 * whole + (*end++ - '0');
    if (end == digits && !(*end == '.' && mbsp_is_digit(end[1])))
        return NULL;
    /* The common case, which also keeps strtod from reading hexadecimal. */
    if (!mbsp_is_digit(*end) && *end != '.' && *end != 'e' && *end != 'E') {
        *number = *text == '-' ? 0 - whole : whole;
        return end;
    }
    char *parsed;
    *number = strtod(text, &parsed) + 0.0; /* never -0 */
    return parsed;
}

bool mbsp_number_parse(const char *text, double *number)
{
    const char *end = mbsp_number_scan(mbsp_skip_space(text), number);
    return end && !*mbsp_skip_space(end);
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

int mbsp_edit_distance(const char *word, const char *known)
{
    int rows = (int)strnlen(word, COMPARED_BYTES), columns = (int)strnlen(known, COMPARED_BYTES);
    int distance[COMPARED_BYTES + 1][COMPARED_BYTES + 1] = {0};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            int best = i + j;
            if (i > 0 && j > 0) {
                bool differ =
                    tolower((unsigned char)word[i - 1]) != tolower((unsigned char)known[j - 1]);
                best = least(distance[i - 1][j - 1] + differ,
                             least(distance[i - 1][j], distance[i][j - 1]) + 1);
            }
            if (i > 1 && j > 1 && word[i - 1] == known[j - 2] && word[i - 2] == known[j - 1])
                best = least(best, distance[i - 2][j - 2] + 1);
            distance[i][j] = best;
        }
    }
    return distance[rows][columns];
}

const char *mbsp_nearest_word(const char *word, const char *const *known)
{
    const char *nearest = *known;
    for (; *known; known++)
        if (mbsp_edit_distance(word, *known) < mbsp_edit_distance(word, nearest))
            nearest = *known;
    return nearest;
}

bool mbsp_blame_position(struct mbsp_error *error, const char *text, const char *at)
{
    error->line = error->column = 1;
    for (; text < at; text++) {
        error->line += *text == '\n';
        error->column = *text == '\n' ? 1 : error->column + ((*text & 0xC0) != 0x80);
    }
    return false;
}
