#include "cli/flag_set.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void mbsp_flag_set_add(struct mbsp_flag_set *flags, struct mbsp_flag flag)
{
    if (flags->count == MBSP_MAX_FLAGS)
        abort();
    flags->all[flags->count++] = flag;
}

void mbsp_flag_set_add_kind(struct mbsp_flag_set *flags, struct mbsp_operand_kind kind)
{
    if (flags->kind_count == MBSP_MAX_KINDS)
        abort();
    flags->kinds[flags->kind_count++] = kind;
}

__attribute__((format(printf, 2, 0))) static char *store_string(struct mbsp_flag_set *flags,
                                                                const char *format, va_list values)
{
    char *string = flags->strings + flags->strings_length;
    int length = vsnprintf(string, sizeof flags->strings - flags->strings_length, format, values);
    flags->strings_length += (size_t)length + 1;
    if (flags->strings_length > sizeof flags->strings)
        abort();
    return string;
}

char *mbsp_flag_set_string(struct mbsp_flag_set *flags, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *string = store_string(flags, format, values);
    va_end(values);
    return string;
}

void mbsp_flag_set_extend_string(struct mbsp_flag_set *flags, const char *format, ...)
{
    assert(flags->strings_length > 0);
    flags->strings_length--; /* the new text overwrites the last string's NUL */
    va_list values;
    va_start(values, format);
    store_string(flags, format, values);
    va_end(values);
}

static int hyphenated(char letter)
{
    return letter == '_' ? '-' : letter;
}

const char *mbsp_flag_set_hyphenate(struct mbsp_flag_set *flags, const char *name)
{
    char *copy = mbsp_flag_set_string(flags, "%s", name);
    for (char *letter = copy; *letter; letter++)
        *letter = (char)hyphenated(*letter);
    return copy;
}

static bool same_name(const char *a, const char *b)
{
    for (; hyphenated(*a) == hyphenated(*b); a++, b++)
        if (!*a)
            return true;
    return false;
}

int mbsp_flag_set_find(const struct mbsp_flag_set *flags, const char *name)
{
    for (int i = 0; i < flags->count; i++)
        if (same_name(flags->all[i].name, name) ||
            (flags->all[i].alias && same_name(flags->all[i].alias, name)))
            return i;
    return -1;
}
