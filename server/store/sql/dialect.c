/* Translates a statement with {placeholders} and $1 parameters into one engine's SQL. */
#include "server/store/sql/dialect.h"

#include <assert.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Here and below, `text` points just past a placeholder's opening brace. */
static bool is_placeholder(const char *text, const char *name)
{
    return strncmp(text, name, strlen(name)) == 0 && text[strlen(name)] == '}';
}

static void expand_placeholder(FILE *out, const struct mbsp_sql_dialect *dialect, const char *text,
                               int parameter_count)
{
    if (is_placeholder(text, "values")) {
        for (int i = 1; i <= parameter_count; i++)
            fprintf(out, "%s%c%d", i > 1 ? ", " : "", dialect->parameter_mark, i);
        return;
    }
    const struct mbsp_sql_placeholder *placeholder = dialect->placeholders;
    while (placeholder->name && !is_placeholder(text, placeholder->name))
        placeholder++;
    assert(placeholder->name);
    fputs(placeholder->sql, out);
}

char *mbsp_sql_translate(const struct mbsp_sql_dialect *dialect, const char *sql,
                         int parameter_count)
{
    char *translated = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&translated, &length);
    if (!out)
        return NULL;
    for (const char *c = sql; *c; c++) {
        if (*c == '{') {
            expand_placeholder(out, dialect, c + 1, parameter_count);
            c += strcspn(c, "}");
        } else {
            fputc(*c == '$' ? dialect->parameter_mark : *c, out);
        }
    }
    bool complete = !ferror(out);
    if (fclose(out) == 0 && complete)
        return translated;
    free(translated);
    return NULL;
}
