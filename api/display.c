#include "api/display.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    WHOLE_NUMBER_DIGITS = 16, /* enough for every integer up to 2^53 */
    FRACTION_DIGITS = 7,      /* significant digits of a number that is not whole */
    QUANTITY_DIGITS = 3,      /* significant digits of a number with a unit */
    NOISELESS_DIGITS = 12,    /* significant digits that a long sum of doubles still has right */
    BINARY_STEP = 1024,       /* bytes in a KiB, and so on */
};

/* A table of units rises from the smallest, and ends with an entry without a name. */
struct unit {
    const char *name;
    double size;  /* in the table's first unit */
    double up_to; /* from this many on, the next unit is used */
};

static const struct unit TIME_UNITS[] = {
    {"ns", 1, 1000},
    {"us", 1e3, 1000},
    {"ms", 1e6, 1000},
    {"s", 1e9, 120},
    {"min", 60e9, 120},
    {"h", 3600e9, INFINITY},
    {0},
};

static const struct unit SIZE_UNITS[] = {
    {"B", 1, 1000},    {"kB", 1e3, 1000},      {"MB", 1e6, 1000},
    {"GB", 1e9, 1000}, {"TB", 1e12, INFINITY}, {0},
};

static double round_to_digits(double number, int digits)
{
    char text[32];
    snprintf(text, sizeof text, "%.*g", digits, number);
    return strtod(text, NULL);
}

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

/* `amount` is in the first of the units. */
static struct mbsp_display_text display_quantity(double amount, const struct unit *unit)
{
    while (unit[1].name && round_to_digits(amount / unit->size, QUANTITY_DIGITS) >= unit->up_to)
        unit++;
    struct mbsp_display_text shown;
    snprintf(shown.text, sizeof shown.text, "%g %s",
             round_to_digits(amount / unit->size, QUANTITY_DIGITS), unit->name);
    return shown;
}

double mbsp_nanoseconds_per(enum mbsp_time_unit unit)
{
    assert(unit >= MBSP_NANOSECONDS && unit <= MBSP_SECONDS);
    return TIME_UNITS[unit - MBSP_NANOSECONDS].size;
}

struct mbsp_display_text mbsp_display_time(double time, enum mbsp_time_unit unit)
{
    if (unit == MBSP_NO_TIME_UNIT || isnan(time))
        return mbsp_display_number(time);
    if (time == 0)
        return display_quantity(0, &TIME_UNITS[unit - MBSP_NANOSECONDS]);
    return display_quantity(time * mbsp_nanoseconds_per(unit), TIME_UNITS);
}

struct mbsp_display_text mbsp_display_size(double size, enum mbsp_size_unit unit)
{
    if (unit == MBSP_NO_SIZE_UNIT || isnan(size))
        return mbsp_display_number(size);
    double count = size;
    for (const char *prefix = "KMGT"; *prefix; prefix++) {
        count /= BINARY_STEP;
        if (count >= 1 && count < BINARY_STEP && count == floor(count)) {
            struct mbsp_display_text shown;
            snprintf(shown.text, sizeof shown.text, "%g %ciB", count, *prefix);
            return shown;
        }
    }
    return display_quantity(size, SIZE_UNITS);
}

double mbsp_without_noise(double number)
{
    return number == floor(number) ? number : round_to_digits(number, NOISELESS_DIGITS);
}
