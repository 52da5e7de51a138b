#include "cli/show/terminal.h"

/* The length in bytes of the control character that starts the text, or 0 if there is none. The
 * final NUL counts as one. In UTF-8, a C1 control is 0xc2 followed by 0x80 to 0x9f. */
static size_t control_length(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] == 0xc2 && bytes[1] >= 0x80 && bytes[1] < 0xa0)
        return 2;
    return bytes[0] < 0x20 || bytes[0] == 0x7f;
}

static void print_without_controls(FILE *stream, const char *text, char newline_as)
{
    for (;;) {
        size_t length = 0;
        while (control_length(text + length) == 0)
            length++;
        fwrite(text, 1, length, stream);
        if (!text[length])
            return;
        putc(text[length] == '\n' ? newline_as : ' ', stream);
        text += length + control_length(text + length);
    }
}

void mbsp_print_sanitized(FILE *stream, const char *text)
{
    print_without_controls(stream, text, ' ');
}

void mbsp_print_sanitized_lines(FILE *stream, const char *text)
{
    print_without_controls(stream, text, '\n');
}

void mbsp_print_notice(const char *prefix, const char *text)
{
    fprintf(stderr, "mbsp: %s", prefix);
    mbsp_print_sanitized(stderr, text);
    putc('\n', stderr);
}

void mbsp_print_warning(const char *text)
{
    mbsp_print_notice("warning: ", text);
}
