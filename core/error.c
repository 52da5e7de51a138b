#include "core/error.h"

#include <assert.h>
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
    assert((size_t)code < sizeof names / sizeof names[0]);
    return names[code];
}

/* In UTF-8, every byte of a character but its first has the form 10xxxxxx. */
static bool is_continuation_byte(unsigned char byte)
{
    return (byte & 0xC0) == 0x80;
}

/* The number of bytes of the UTF-8 character that begins with this one. */
static size_t character_length(unsigned char lead_byte)
{
    return lead_byte >= 0xF0 ? 4 : lead_byte >= 0xE0 ? 3 : lead_byte >= 0xC0 ? 2 : 1;
}

void mbsp_text_trim_partial(char *text)
{
    size_t length = strlen(text), lead = length;
    while (lead > 0 && is_continuation_byte((unsigned char)text[lead - 1]))
        lead--;
    if (lead == 0)
        return;
    lead--;
    if (length - lead < character_length((unsigned char)text[lead]))
        text[lead] = '\0';
}

void mbsp_error_set(struct mbsp_error *error, enum mbsp_code code, const char *format, ...)
{
    /* The message goes into a copy first, because the old text may be one of the arguments. */
    struct mbsp_error fresh = {.code = code};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.text, sizeof fresh.text, format, arguments);
    va_end(arguments);
    mbsp_text_trim_partial(fresh.text);
    *error = fresh;
}
