#include "api/import/rows.h"

#include "api/utf8.h"

#include <math.h>

static bool ends_row(char c)
{
    return c == '\0' || c == '\n' || c == '%';
}

void mbsp_rows_tidy(struct mbsp_text *text)
{
    char *to = text->data;
    for (const char *from = to; *from; to++) {
        if (mbsp_utf8_blank(from)) {
            from += mbsp_utf8_length(from);
            *to = ' ';
        } else {
            *to = *from++;
        }
    }
    *to = '\0';
    text->length = (size_t)(to - text->data);
}

const char *mbsp_rows_first(const char *text)
{
    while (*(text = mbsp_skip_space(text)) == '%')
        text = mbsp_next_line(text);
    return text;
}

size_t mbsp_rows_left(const struct mbsp_rows *rows)
{
    size_t count = 0;
    for (const char *at = rows->rest; *(at = mbsp_rows_first(at)); at = mbsp_next_line(at))
        count++;
    return count;
}

/* The end of a number, which may be in quotes, or NULL. */
static const char *scan_cell(const char *at, double *number)
{
    bool quoted = *at == '"';
    at = mbsp_number_scan(at + quoted, number);
    if (!at || (quoted && *at++ != '"'))
        return NULL;
    return ends_row(*at) || *at == ' ' || *at == '\t' ? at : NULL;
}

bool mbsp_rows_next(struct mbsp_rows *rows, int least, int most, const char *shape)
{
    const char *at = rows->row = mbsp_rows_first(rows->rest);
    rows->rest = mbsp_next_line(at);
    if (!*at)
        return mbsp_rows_fail(rows, MBSP_ESYNTAX, "the file is cut off: expected \"%s\"", shape);
    for (rows->count = 0; rows->count < most && !ends_row(*at); rows->count++) {
        const char *end = scan_cell(at, &rows->number[rows->count]);
        if (!end)
            return mbsp_fail_at(rows->import->error, rows->import->text.data, at, MBSP_ESYNTAX,
                                "expected the numbers \"%s\", but found \"%.*s\"", shape,
                                (int)strcspn(at, " \t\n"), at);
        if (!*end && end[-1] != '"')
            mbsp_import_warn(rows->import, "the last line has no line end; if the file was cut off "
                                           "there, its last number is wrong");
        at = end + strspn(end, " \t");
    }
    return rows->count >= least ||
           mbsp_rows_fail(rows, MBSP_ESYNTAX, "expected \"%s\", but the line is too short", shape);
}

bool mbsp_rows_integer(const struct mbsp_rows *rows, int column, const char *what, int least,
                       int greatest, int *value)
{
    double number = rows->number[column];
    if (number < least || number > greatest || number != floor(number))
        return mbsp_rows_fail(rows, MBSP_EINVALID,
                              "%s is %.15g, but it must be a whole number from %d to %d", what,
                              number, least, greatest);
    *value = (int)number;
    return true;
}
