/* Text made of rows of numbers, in which % starts a comment: HyperDAG and Matrix Market. */
#ifndef MBSP_API_IMPORT_ROWS_H
#define MBSP_API_IMPORT_ROWS_H

#include "api/import/import.h"
#include "api/words.h"

enum {
    MBSP_ROW_COLUMNS = 3
};

struct mbsp_rows {
    struct mbsp_import *import;
    const char *rest; /* the lines that are still to be read */
    const char *row;  /* the start of the latest */
    int count;        /* of its numbers */
    double number[MBSP_ROW_COLUMNS];
};

/* Makes every space in the text an ordinary one. These formats have no names that could suffer. */
void mbsp_rows_tidy(struct mbsp_text *text);

/* The start of the first row in `text`, or its NUL. */
const char *mbsp_rows_first(const char *text);

size_t mbsp_rows_left(const struct mbsp_rows *rows);

/* Reads `least` to `most` numbers from the next row, and ignores what follows them. `shape` names
 * its columns for the message. */
bool mbsp_rows_next(struct mbsp_rows *rows, int least, int most, const char *shape);

/* Takes a column that must be a whole number in this range. */
bool mbsp_rows_integer(const struct mbsp_rows *rows, int column, const char *what, int least,
                       int greatest, int *value);

/* Sets an error at the latest row, and yields false. */
#define mbsp_rows_fail(rows, ...) \
    mbsp_fail_at((rows)->import->error, (rows)->import->text.data, (rows)->row, __VA_ARGS__)

#endif
