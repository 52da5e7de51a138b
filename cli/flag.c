#include "cli/flag.h"

#include "api/words.h"
#include "cli/word_list.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>

/* Numbers are read as doubles, which hold every integer up to 2^53 exactly. */
static const double MAX_EXACT_INTEGER = 0x1p53;

void mbsp_flag_variable(const struct mbsp_flag *flag, char variable[MBSP_FLAG_NAME_SIZE])
{
    snprintf(variable, MBSP_FLAG_NAME_SIZE, "MBSP_%s", flag->name);
    for (char *letter = variable; *letter; letter++)
        *letter = (char)(*letter == '-' ? '_' : toupper((unsigned char)*letter));
}

bool mbsp_switch_is_on(const char *value)
{
    return mbsp_is_one_of(value, "true|yes|on|1");
}

bool mbsp_flag_is_on_by_default(const struct mbsp_flag *flag)
{
    return flag->type == MBSP_FLAG_SWITCH && flag->default_value &&
           mbsp_switch_is_on(flag->default_value);
}

static bool check_number(const struct mbsp_flag *flag, const char *given_as, const char *value,
                         struct mbsp_error *error)
{
    double number;
    bool is_size = flag->type == MBSP_FLAG_SIZE;
    if (!(is_size ? mbsp_size_parse : mbsp_number_parse)(value, &number) || !isfinite(number))
        return mbsp_fail(error, MBSP_EINVALID, "%s takes a number%s, not \"%s\"", given_as,
                         is_size ? " such as 4096, 64K, 512M or 2G" : "", value);
    if (flag->type == MBSP_FLAG_INTEGER &&
        (number != floor(number) || fabs(number) > MAX_EXACT_INTEGER))
        return mbsp_fail(error, MBSP_EINVALID, "%s takes a whole number, not %s", given_as, value);
    bool has_range = flag->least != 0 || flag->greatest != 0;
    if (has_range && number < flag->least)
        return mbsp_fail(error, MBSP_EINVALID, "%s must be at least %.16g, not %s", given_as,
                         flag->least, value);
    if (has_range && number > flag->greatest)
        return mbsp_fail(error, MBSP_EINVALID, "%s must be at most %.16g, not %s", given_as,
                         flag->greatest, value);
    return true;
}

bool mbsp_flag_check(const struct mbsp_flag *flag, const char *given_as, const char *value,
                     struct mbsp_error *error)
{
    switch (flag->type) {
    case MBSP_FLAG_CHOICE:
        return mbsp_is_one_of(value, flag->value_name) ||
               mbsp_fail(error, MBSP_EINVALID, "%s takes %s, not \"%s\"", given_as,
                         flag->value_name, value);
    case MBSP_FLAG_SWITCH:
        return mbsp_switch_is_on(value) || mbsp_is_one_of(value, "false|no|off|0") ||
               mbsp_fail(error, MBSP_EINVALID, "%s takes true or false, not \"%s\"", given_as,
                         value);
    case MBSP_FLAG_INTEGER:
    case MBSP_FLAG_REAL:
    case MBSP_FLAG_SIZE:
        return check_number(flag, given_as, value, error);
    case MBSP_FLAG_PATH:
        return *value || mbsp_fail(error, MBSP_EINVALID, "%s takes a path, not \"\"", given_as);
    case MBSP_FLAG_TEXT:
    case MBSP_FLAG_LIST:
        break;
    }
    return true;
}
