/* Helpers for checking UTF-8 and stepping through it. */
#ifndef MBSP_API_UTF8_H
#define MBSP_API_UTF8_H

#include <stdbool.h>

/* U+FFFD, which is written in place of a byte or character that an output may not hold. */
#define MBSP_UTF8_REPLACEMENT "\xEF\xBF\xBD"

/* Whether the byte continues a character, instead of starting one. */
static inline bool mbsp_utf8_is_continuation(char byte)
{
    return (byte & 0xC0) == 0x80;
}

/* The number of bytes in the first character of a C string, or 0 if it is not valid UTF-8. */
static inline int mbsp_utf8_length(const char *text)
{
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xC2 || byte[0] > 0xF4)
        return 0;
    /* The second byte's range rules out overlong forms, surrogates and code points above
     * U+10FFFF. */
    int least = byte[0] == 0xE0 ? 0xA0 : byte[0] == 0xF0 ? 0x90 : 0x80;
    int greatest = byte[0] == 0xED ? 0x9F : byte[0] == 0xF4 ? 0x8F : 0xBF;
    if (byte[1] < least || byte[1] > greatest)
        return 0;
    int length = byte[0] >= 0xF0 ? 4 : byte[0] >= 0xE0 ? 3 : 2;
    for (int i = 2; i < length; i++)
        if (!mbsp_utf8_is_continuation(text[i]))
            return 0;
    return length;
}

/* The end of the valid UTF-8 in a C string: its first invalid byte, or its NUL if all is valid. */
static inline const char *mbsp_utf8_valid_end(const char *text)
{
    int length;
    while (*text && (length = mbsp_utf8_length(text)) > 0)
        text += length;
    return text;
}

/* Whether valid UTF-8 starts with a no-break, typographic or invisible space: U+00A0, U+2000 to
 * U+200B, U+202F, U+3000 or U+FEFF. Text that was pasted from a web page often holds them. */
static inline bool mbsp_utf8_is_unusual_space(const char *text)
{
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0xE0)
        return byte[0] == 0xC2 && byte[1] == 0xA0;
    /* This decodes three bytes. A character of four gives a value above 0xFFFF. */
    int code = (byte[0] & 0x1F) << 12 | (byte[1] & 0x3F) << 6 | (byte[2] & 0x3F);
    return (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x3000 || code == 0xFEFF;
}

#endif
