#include "cli/show/terminal.h"

#include <math.h>

/* In bytes; 0 if the text does not start with a control character. */
static size_t control_length(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] == 0xc2 && bytes[1] >= 0x80 && bytes[1] < 0xa0)
        return 2;
    return bytes[0] < 0x20 || bytes[0] == 0x7f;
}

static void print_without_controls(FILE *stream, const char *text, char newline)
{
    for (;;) {
        size_t length = 0;
        while (control_length(text + length) == 0)
            length++;
        fwrite(text, 1, length, stream);
        if (!text[length])
            return;
        putc(text[length] == '\n' ? newline : ' ', stream);
        text += length + control_length(text + length);
    }
}

void mbsp_print_plain(FILE *stream, const char *text)
{
    print_without_controls(stream, text, ' ');
}

void mbsp_print_plain_lines(FILE *stream, const char *text)
{
    print_without_controls(stream, text, '\n');
}

void mbsp_print_notice(const char *label, const char *text)
{
    fprintf(stderr, "mbsp: %s", label);
    mbsp_print_plain(stderr, text);
    putc('\n', stderr);
}

void mbsp_print_warning(const char *text)
{
    mbsp_print_notice("warning: ", text);
}

void mbsp_print_warnings(const struct mbsp_names *warnings)
{
    for (int i = 0; i < warnings->count; i++)
        mbsp_print_warning(mbsp_names_get(warnings, i));
}

struct mbsp_figure mbsp_figure(double number)
{
    struct mbsp_figure figure = {"-"};
    if (!isnan(number))
        snprintf(figure.text, sizeof figure.text, "%.*g", number == floor(number) ? 16 : 7, number);
    return figure;
}

struct mbsp_figure mbsp_percent(double fraction)
{
    struct mbsp_figure figure = {"-"};
    if (!isnan(fraction))
        snprintf(figure.text, sizeof figure.text, "%.1f%%", 100 * fraction);
    return figure;
}

double mbsp_gain(double cost, double baseline_cost)
{
    return baseline_cost == 0 ? 0 : 1 - cost / baseline_cost;
}
