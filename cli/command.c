#include "cli/command.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const struct mbsp_command *const mbsp_commands[] = {
#define X(name) &mbsp_command_##name,
    MBSP_COMMANDS(X)
#undef X
        NULL};

const struct mbsp_command *mbsp_command_find(const char *name)
{
    for (const struct mbsp_command *const *command = mbsp_commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    fprintf(stderr, "mbsp: unknown command \"%s\"\nSee \"mbsp --help\".\n", name);
    return NULL;
}

enum mbsp_exit mbsp_exit_failed(const struct mbsp_error *error)
{
    fprintf(stderr, "mbsp: %s\n", error->text);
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
