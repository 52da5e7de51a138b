#include "cli/show/terminal.h"

#include <math.h>

void mbsp_print_plain(FILE *stream, const char *text)
{
    for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
        int is_wide_control = byte[0] == 0xc2 && byte[1] >= 0x80 && byte[1] < 0xa0;
        putc(*byte < 0x20 || *byte == 0x7f || is_wide_control ? ' ' : *byte, stream);
        byte += is_wide_control;
    }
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
