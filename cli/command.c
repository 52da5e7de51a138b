#include "cli/command.h"

#include "cli/flag_set.h"
#include "cli/show/terminal.h"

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
    const char *names[sizeof mbsp_commands / sizeof mbsp_commands[0]] = {0};
    for (int i = 0; mbsp_commands[i]; i++) {
        names[i] = mbsp_commands[i]->name;
        if (strcmp(names[i], name) == 0)
            return mbsp_commands[i];
    }
    const char *guess = mbsp_guess_word(name, names);
    fprintf(stderr, "mbsp: unknown command \"%s\"", name);
    if (guess)
        fprintf(stderr, "; did you mean %s?", guess);
    fputs("\nSee \"mbsp --help\".\n", stderr);
    return NULL;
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
