#include "cli/arguments.h"
#include "cli/manual/manual.h"

static enum mbsp_exit help(const struct mbsp_arguments *arguments)
{
    if (arguments->operand_count == 0) {
        mbsp_print_overview();
        return MBSP_EXIT_DONE;
    }
    const struct mbsp_command *command = mbsp_command_find(arguments->operands[0]);
    if (!command)
        return MBSP_EXIT_USAGE;
    mbsp_print_help(command);
    return MBSP_EXIT_DONE;
}

const struct mbsp_command mbsp_command_help = {
    .name = "help",
    .operands = "[COMMAND]",
    .most_operands = 1,
    .summary = "describe the commands, or one of them",
    .run = help,
};
