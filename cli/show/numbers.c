#include "cli/show/numbers.h"

#include <math.h>
#include <stdio.h>

enum {
    WHOLE_NUMBER_DIGITS = 16, /* enough for every integer up to 2^53 */
    FRACTION_DIGITS = 7,      /* significant digits of a number that is not whole */
};

struct mbsp_display_text mbsp_display_number(double number)
{
    struct mbsp_display_text shown = {"-"};
    int digits = number == floor(number) ? WHOLE_NUMBER_DIGITS : FRACTION_DIGITS;
    if (!isnan(number))
        snprintf(shown.text, sizeof shown.text, "%.*g", digits, number);
    return shown;
}

struct mbsp_display_text mbsp_display_percent(double fraction)
{
    struct mbsp_display_text shown = {"-"};
    if (!isnan(fraction))
        snprintf(shown.text, sizeof shown.text, "%.1f%%", 100 * fraction);
    return shown;
}

double mbsp_gain(double cost, double baseline_cost)
{
    return baseline_cost == 0 ? 0 : 1 - cost / baseline_cost;
}
