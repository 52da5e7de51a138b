#include "cli/manual/flag_entry.h"

#include <stdio.h>

static void write_synopsis(const struct mbsp_flag *flag, char *text, size_t size)
{
    char other_form[MBSP_FLAG_NAME_SIZE] = "";
    if (flag->letter)
        snprintf(other_form, sizeof other_form, "-%c, ", flag->letter);
    else if (flag->alias)
        snprintf(other_form, sizeof other_form, "--%s, ", flag->alias);
    bool is_switch = flag->type == MBSP_FLAG_SWITCH;
    const char *value = flag->value_name ? flag->value_name : "VALUE";
    snprintf(text, size, "%s--%s%s%s%s", other_form,
             mbsp_flag_is_on_by_default(flag) ? "[no-]" : "", flag->name, is_switch ? "" : " ",
             is_switch ? "" : value);
}

static void write_description(const struct mbsp_flag *flag, char *text, size_t size)
{
    char default_note[128] = "", variable[MBSP_FLAG_NAME_SIZE] = "";
    if (flag->default_value)
        snprintf(default_note, sizeof default_note, " (default: %s)", flag->default_value);
    if (flag->from_environment)
        mbsp_flag_variable(flag, variable);
    snprintf(text, size, "%s%s%s%s%s", flag->help, default_note, *variable ? " [" : "", variable,
             *variable ? "]" : "");
}

struct mbsp_flag_entry mbsp_describe_flag(const struct mbsp_flag *flag)
{
    struct mbsp_flag_entry entry;
    write_synopsis(flag, entry.synopsis, sizeof entry.synopsis);
    write_description(flag, entry.description, sizeof entry.description);
    return entry;
}
