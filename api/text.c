#include "api/text.h"

#include "api/utf8.h"
#include "core/array.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

static bool make_room(struct mbsp_text *text, size_t length)
{
    size_t needed = text->length + length + 1;
    if (needed > text->capacity && !text->out_of_memory)
        text->out_of_memory = !mbsp_reserve(&text->data, &text->capacity, needed, 1);
    return !text->out_of_memory;
}

void mbsp_text_append(struct mbsp_text *text, const char *bytes, size_t length)
{
    if (!make_room(text, length))
        return;
    if (length > 0)
        memcpy(text->data + text->length, bytes, length);
    text->length += length;
    text->data[text->length] = '\0';
}

void mbsp_text_put(struct mbsp_text *text, const char *string)
{
    mbsp_text_append(text, string, strlen(string));
}

void mbsp_text_printf(struct mbsp_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (!make_room(text, length))
        return;
    va_start(arguments, format);
    vsnprintf(text->data + text->length, length + 1, format, arguments);
    va_end(arguments);
    text->length += length;
}

/* Appends the replacement for a byte that a JSON string cannot hold as it is. */
static void put_json_escape(struct mbsp_text *text, unsigned char byte)
{
    if (byte == '"' || byte == '\\')
        mbsp_text_printf(text, "\\%c", byte);
    else if (byte < ' ')
        mbsp_text_printf(text, "\\u%04x", byte);
    else
        mbsp_text_put(text, MBSP_UTF8_REPLACEMENT);
}

void mbsp_text_json_string(struct mbsp_text *text, const char *string)
{
    if (!string) {
        mbsp_text_put(text, "null");
        return;
    }
    mbsp_text_put(text, "\"");
    while (*string) {
        /* Copy the longest run that needs no escape, and then escape one byte. */
        const char *end = string;
        while ((unsigned char)*end >= ' ' && *end != '"' && *end != '\\' && mbsp_utf8_length(end))
            end += mbsp_utf8_length(end);
        mbsp_text_append(text, string, (size_t)(end - string));
        if (*end)
            put_json_escape(text, (unsigned char)*end++);
        string = end;
    }
    mbsp_text_put(text, "\"");
}

void mbsp_text_integer(struct mbsp_text *text, int64_t number)
{
    char digits[24], *end = digits + sizeof digits, *first = end;
    uint64_t rest = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    do
        *--first = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number < 0)
        *--first = '-';
    mbsp_text_append(text, first, (size_t)(end - first));
}

void mbsp_text_number(struct mbsp_text *text, double number)
{
    /* Up to 2^53, a whole number is exact and is written with all its digits. */
    if (fabs(number) <= 0x1p53 && number == floor(number)) {
        mbsp_text_integer(text, (int64_t)number);
        return;
    }
    /* 17 digits always read back exactly. Fewer than 15 need not be tried, because %g drops
     * trailing zeros. */
    char digits[32] = "null";
    for (int precision = 15; precision <= 17 && isfinite(number); precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtod(digits, NULL) == number)
            break;
    }
    mbsp_text_put(text, digits);
}

void mbsp_text_put_number(struct mbsp_text *text, const char *prefix, double number)
{
    mbsp_text_put(text, prefix);
    mbsp_text_number(text, number);
}

bool mbsp_text_check(const struct mbsp_text *text, struct mbsp_error *error)
{
    return !text->out_of_memory || mbsp_fail_memory(error);
}

void mbsp_text_clear(struct mbsp_text *text)
{
    text->length = 0;
    text->out_of_memory = false;
    if (text->data)
        text->data[0] = '\0';
}

void mbsp_text_release(struct mbsp_text *text)
{
    free(text->data);
    *text = (struct mbsp_text){0};
}
