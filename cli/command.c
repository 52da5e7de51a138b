#include "cli/command.h"

#include "cli/show/terminal.h"

#include <stdarg.h>
#include <stdio.h>

void mbsp_command_collect_flags(const struct mbsp_command *command, struct mbsp_flag_set *flags)
{
    flags->count = flags->kind_count = 0;
    flags->strings_length = 0;
    for (int table = 0; table < MBSP_MAX_FLAG_TABLES && command->flag_tables[table]; table++)
        for (const struct mbsp_flag *flag = command->flag_tables[table]; flag->name; flag++)
            mbsp_flag_set_add(flags, *flag);
    if (command->add_flags)
        command->add_flags(flags);
}

enum mbsp_exit mbsp_exit_failed(const struct mbsp_error *error)
{
    mbsp_print_notice("", error->text);
    return MBSP_EXIT_FAILED;
}

enum mbsp_exit mbsp_exit_usage(const struct mbsp_command *command, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fprintf(stderr, "mbsp %s: ", command->name);
    vfprintf(stderr, format, values);
    fprintf(stderr, "\nSee \"mbsp %s --help\".\n", command->name);
    va_end(values);
    return MBSP_EXIT_USAGE;
}
