#include "cli/flags.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void add(struct mbsp_flags *flags, struct mbsp_flag flag)
{
    if (flags->count == MBSP_MAX_FLAGS)
        abort();
    flags->all[flags->count++] = flag;
}

void mbsp_flags_collect(struct mbsp_flags *flags, const struct mbsp_command *command)
{
    flags->count = 0;
    for (int table = 0; table < MBSP_MAX_FLAG_TABLES && command->flags[table]; table++)
        for (const struct mbsp_flag *flag = command->flags[table]; flag->name; flag++)
            add(flags, *flag);
}

static int hyphenated(char letter)
{
    return letter == '_' ? '-' : letter;
}

static bool same_name(const char *a, const char *b)
{
    for (; hyphenated(*a) == hyphenated(*b); a++, b++)
        if (!*a)
            return true;
    return false;
}

int mbsp_flags_find(const struct mbsp_flags *flags, const char *name)
{
    for (int i = 0; i < flags->count; i++)
        if (same_name(flags->all[i].name, name))
            return i;
    return -1;
}

void mbsp_flag_variable(const struct mbsp_flag *flag, char variable[MBSP_MAX_FLAG_NAME])
{
    snprintf(variable, MBSP_MAX_FLAG_NAME, "MBSP_%s", flag->name);
    for (char *letter = variable; *letter; letter++)
        *letter = (char)(*letter == '-' ? '_' : toupper((unsigned char)*letter));
}

bool mbsp_is_one_of(const char *word, const char *list)
{
    for (;;) {
        size_t length = strcspn(list, "|");
        if (length == strlen(word) && strncmp(word, list, length) == 0)
            return true;
        if (!list[length])
            return false;
        list += length + 1;
    }
}

bool mbsp_means_on(const char *value)
{
    return mbsp_is_one_of(value, "true|yes|on|1");
}

static bool check_number(const struct mbsp_flag *flag, const char *source, const char *value,
                         struct mbsp_error *error)
{
    char *end;
    double number = strtod(value, &end);
    if (end == value || *end || !isfinite(number))
        return mbsp_fail(error, MBSP_EINVALID, "%s takes a number, not \"%s\"", source, value);
    if (flag->type == MBSP_FLAG_INTEGER && (number != floor(number) || fabs(number) > 0x1p53))
        return mbsp_fail(error, MBSP_EINVALID, "%s takes a whole number, not %s", source, value);
    bool bounded = flag->least != 0 || flag->greatest != 0;
    if (bounded && number < flag->least)
        return mbsp_fail(error, MBSP_EINVALID, "%s must be at least %.16g, not %s", source,
                         flag->least, value);
    if (bounded && number > flag->greatest)
        return mbsp_fail(error, MBSP_EINVALID, "%s must be at most %.16g, not %s", source,
                         flag->greatest, value);
    return true;
}

bool mbsp_flag_check(const struct mbsp_flag *flag, const char *source, const char *value,
                     struct mbsp_error *error)
{
    switch (flag->type) {
    case MBSP_FLAG_CHOICE:
        return mbsp_is_one_of(value, flag->value) ||
               mbsp_fail(error, MBSP_EINVALID, "%s takes %s, not \"%s\"", source, flag->value,
                         value);
    case MBSP_FLAG_SWITCH:
        return mbsp_means_on(value) || mbsp_is_one_of(value, "false|no|off|0") ||
               mbsp_fail(error, MBSP_EINVALID, "%s takes true or false, not \"%s\"", source, value);
    case MBSP_FLAG_INTEGER:
    case MBSP_FLAG_REAL:
        return check_number(flag, source, value, error);
    case MBSP_FLAG_PATH:
        return *value || mbsp_fail(error, MBSP_EINVALID, "%s takes a path, not \"\"", source);
    case MBSP_FLAG_TEXT:
        break;
    }
    return true;
}
