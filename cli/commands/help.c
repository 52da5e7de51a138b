/* `mbsp help [COMMAND]`: prints the overview, a command's help, the man page or the completion. */
#include "cli/arguments.h"
#include "cli/commands/table.h"
#include "cli/manual/completion.h"
#include "cli/manual/help_text.h"
#include "cli/manual/man_page.h"

static const struct mbsp_flag FLAGS[] = {
    {.name = "man", .type = MBSP_FLAG_SWITCH, .help = "print the man page, in roff"},
    {.name = "completion", .type = MBSP_FLAG_SWITCH, .help = "print the completion for bash"},
    {0},
};

static enum mbsp_exit help(const struct mbsp_arguments *arguments)
{
    if (arguments->operand_count > 0) {
        const struct mbsp_command *command = mbsp_command_find(arguments->operands[0]);
        if (!command)
            return MBSP_EXIT_USAGE;
        mbsp_print_help(command);
    } else if (mbsp_flag_on(arguments, "man")) {
        mbsp_print_man_page(mbsp_commands);
    } else if (mbsp_flag_on(arguments, "completion")) {
        mbsp_print_completion(mbsp_commands);
    } else {
        mbsp_print_overview(mbsp_commands);
    }
    return MBSP_EXIT_DONE;
}

const struct mbsp_command mbsp_command_help = {
    .name = "help",
    .operand_names = "[COMMAND]",
    .max_operands = 1,
    .summary = "describe the commands, or one of them",
    .examples = "mbsp help --man | man -l -\n"
                "source <(mbsp help --completion)",
    .flag_tables = {FLAGS},
    .run = help,
};
