/* Parses a command line that is given as one string, for the tests of cli/. The functions are
 * inline because the other tests do not link that layer. */
#ifndef MBSP_TESTS_SUPPORT_COMMAND_LINE_H
#define MBSP_TESTS_SUPPORT_COMMAND_LINE_H

#include "cli/arguments.h"

#include <check.h>
#include <stdio.h>
#include <string.h>

/* `line` is what follows the command's name, with spaces between the words. Returns NULL if it is
 * refused. The arguments last until the next call. */
static inline const struct mbsp_arguments *
try_command_line(const struct mbsp_command *command, const char *line, struct mbsp_error *error)
{
    static struct mbsp_arguments arguments;
    static char text[1024], *words[sizeof text / 2];
    snprintf(text, sizeof text, "%s", line);
    int count = 0;
    for (char *word = strtok(text, " "); word; word = strtok(NULL, " "))
        words[count++] = word;
    return mbsp_arguments_parse(&arguments, command, count, words, error) ? &arguments : NULL;
}

/* The same for a line that must be accepted. */
static inline const struct mbsp_arguments *command_line(const struct mbsp_command *command,
                                                        const char *line)
{
    struct mbsp_error error = {0};
    const struct mbsp_arguments *arguments = try_command_line(command, line, &error);
    ck_assert_msg(arguments, "\"%s\" was refused: %s", line, error.text);
    return arguments;
}

#endif
