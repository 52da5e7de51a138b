#include "e2e/scratch.h"

#include "api/text.h"

#include <check.h>
#include <stdarg.h>
#include <stdlib.h>

/* An entry in the list of what forget_all destroys. */
struct kept {
    void *thing;
    void (*destroy)(void *);
    struct kept *next;
};

static _Thread_local struct kept *all_kept;

void *keep(void *thing, void (*destroy)(void *))
{
    struct kept *kept = malloc(sizeof *kept);
    if (!kept)
        abort();
    *kept = (struct kept){thing, destroy, all_kept};
    all_kept = kept;
    return thing;
}

void forget_all(void)
{
    while (all_kept) {
        struct kept *kept = all_kept;
        all_kept = kept->next;
        kept->destroy(kept->thing);
        free(kept);
    }
}

char *text_of(const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&text, format, arguments) < 0)
        abort();
    va_end(arguments);
    return keep(text, free);
}

char *file_text(const char *path)
{
    struct mbsp_text text = {0};
    mbsp_text_put(&text, "");
    FILE *file = fopen(path, "re");
    if (file) {
        char block[4096];
        for (size_t length; (length = fread(block, 1, sizeof block, file)) > 0;)
            mbsp_text_append(&text, block, length);
        fclose(file);
    }
    return keep(text.data, free);
}

int occurrences(const char *text, const char *part)
{
    int count = 0;
    for (; (text = strstr(text, part)); text += strlen(part))
        count++;
    return count;
}
