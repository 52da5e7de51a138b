#include "cli/commands/table.h"

#include "cli/word_list.h"

#include <stdio.h>
#include <string.h>

#define COMMANDS(X) \
    X(solve)        \
    X(sweep)        \
    X(explain)      \
    X(check)        \
    X(convert)      \
    X(generate)     \
    X(submit)       \
    X(status)       \
    X(list)         \
    X(get)          \
    X(cancel)       \
    X(delete)       \
    X(serve)        \
    X(worker)       \
    X(token)        \
    X(backup)       \
    X(migrate)      \
    X(help)         \
    /* end of the list */

#define X(name) extern const struct mbsp_command mbsp_command_##name;
COMMANDS(X)
#undef X

const struct mbsp_command *const mbsp_commands[] = {
#define X(name) &mbsp_command_##name,
    COMMANDS(X)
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
