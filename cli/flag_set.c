#include "cli/flag_set.h"

#include "api/words.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void mbsp_flags_add(struct mbsp_flags *flags, struct mbsp_flag flag)
{
    if (flags->count == MBSP_MAX_FLAGS)
        abort();
    flags->all[flags->count++] = flag;
}

void mbsp_flags_add_kind(struct mbsp_flags *flags, struct mbsp_kind kind)
{
    if (flags->kind_count == MBSP_MAX_KINDS)
        abort();
    flags->kinds[flags->kind_count++] = kind;
}

void mbsp_flags_collect(struct mbsp_flags *flags, const struct mbsp_command *command)
{
    flags->count = flags->kind_count = 0;
    flags->strings_length = 0;
    for (int table = 0; table < MBSP_MAX_FLAG_TABLES && command->flags[table]; table++)
        for (const struct mbsp_flag *flag = command->flags[table]; flag->name; flag++)
            mbsp_flags_add(flags, *flag);
    if (command->add_flags)
        command->add_flags(flags);
}

char *mbsp_flags_string(struct mbsp_flags *flags, const char *format, ...)
{
    char *string = flags->strings + flags->strings_length;
    va_list values;
    va_start(values, format);
    int length = vsnprintf(string, sizeof flags->strings - flags->strings_length, format, values);
    va_end(values);
    flags->strings_length += (size_t)length + 1;
    if (flags->strings_length > sizeof flags->strings)
        abort();
    return string;
}

void mbsp_flags_continue(struct mbsp_flags *flags)
{
    flags->strings_length--;
}

static int hyphenated(char letter)
{
    return letter == '_' ? '-' : letter;
}

const char *mbsp_flags_name(struct mbsp_flags *flags, const char *field_name)
{
    char *name = mbsp_flags_string(flags, "%s", field_name);
    for (char *letter = name; *letter; letter++)
        *letter = (char)hyphenated(*letter);
    return name;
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
        if (same_name(flags->all[i].name, name) ||
            (flags->all[i].alias && same_name(flags->all[i].alias, name)))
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

const char *mbsp_guess_word(const char *word, const char *const *known)
{
    const char *nearest = mbsp_nearest_word(word, known);
    if ((size_t)mbsp_edit_distance(word, nearest) <= (strlen(word) + 1) / 3)
        return nearest;
    while (*known && !mbsp_starts_with(*known, word))
        known++;
    return *known;
}

bool mbsp_means_on(const char *value)
{
    return mbsp_is_one_of(value, "true|yes|on|1");
}

bool mbsp_flag_starts_on(const struct mbsp_flag *flag)
{
    return flag->type == MBSP_FLAG_SWITCH && flag->fallback && mbsp_means_on(flag->fallback);
}

static bool check_number(const struct mbsp_flag *flag, const char *source, const char *value,
                         struct mbsp_error *error)
{
    double number;
    if (!mbsp_number_parse(value, &number) || !isfinite(number))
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
