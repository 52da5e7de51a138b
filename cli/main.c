/* The program's entry point: finds the command that the first word names, parses the other words
 * against it, and runs it. */
#include "cli/arguments.h"
#include "cli/commands/table.h"
#include "cli/manual/help_text.h"
#include "cli/word_list.h"
#include "solvers/mip/cbc_child.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

static enum mbsp_exit run_command(const char *name, int word_count, char **words)
{
    if (strcmp(name, "--version") == 0) {
        puts("mbsp " MBSP_VERSION);
        return MBSP_EXIT_DONE;
    }
    const struct mbsp_command *command =
        mbsp_command_find(mbsp_is_one_of(name, "--help|-h") ? "help" : name);
    if (!command)
        return MBSP_EXIT_USAGE;

    struct mbsp_arguments arguments;
    struct mbsp_error error;
    if (!mbsp_arguments_parse(&arguments, command, word_count, words, &error))
        return mbsp_exit_usage(command, "%s", error.text);
    if (!arguments.wants_help)
        return command->run(&arguments);
    mbsp_print_help(command);
    return MBSP_EXIT_DONE;
}

int main(int argc, char **argv)
{
    /* The MIP solver CBC runs in a child process, which is this program with a hidden command. */
    if (argc == 2 && strcmp(argv[1], "cbc-child") == 0)
        return mbsp_cbc_child_main();
    if (argc < 2) {
        mbsp_print_overview(mbsp_commands);
        return MBSP_EXIT_USAGE;
    }
    /* A write past the limit on file sizes should fail, as on a full disk, and not kill us. */
    signal(SIGXFSZ, SIG_IGN);
    enum mbsp_exit status = run_command(argv[1], argc - 2, argv + 2);
    /* Commands print without checking each call, so lost output is noticed here. */
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == MBSP_EXIT_DONE) {
        fputs("mbsp: cannot write to standard output\n", stderr);
        return MBSP_EXIT_FAILED;
    }
    return (int)status;
}
