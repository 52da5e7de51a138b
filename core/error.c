#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *mbsp_code_name(enum mbsp_code code)
{
    static const char *const names[] = {
#define X(code, name) name,
        MBSP_ERRORS(X)
#undef X
    };
    return names[code];
}

void mbsp_text_trim_partial(char *text)
{
    size_t length = strlen(text), lead = length;
    while (lead > 0 && ((unsigned char)text[lead - 1] & 0xC0) == 0x80)
        lead--;
    if (lead == 0)
        return;
    unsigned char first = (unsigned char)text[--lead];
    size_t whole = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC0 ? 2 : 1;
    if (length - lead < whole)
        text[lead] = '\0';
}

void mbsp_error_set(struct mbsp_error *error, enum mbsp_code code, const char *format, ...)
{
    /* Built aside, so that the old text may be one of the arguments. */
    struct mbsp_error fresh = {.code = code};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.text, sizeof fresh.text, format, arguments);
    va_end(arguments);
    mbsp_text_trim_partial(fresh.text);
    *error = fresh;
}
