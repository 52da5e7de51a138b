#include "cli/manual/completion.h"

#include <stdio.h>
#include <string.h>

/* The script is one function: SCRIPT_HEAD, a generated `case` branch for each command, and
 * SCRIPT_TAIL. A branch sets three shell variables:
 *
 *     flags     the command's flags
 *     operands  what its operands may be
 *     values    what the value of the preceding flag may be, if that flag takes one
 *
 * The tail offers `values` if it is set, the flags if the word starts with "-", and otherwise
 * `operands`. In place of a list of words, "files" stands for any path, and "any" for something
 * that cannot be completed.
 *
 * The head completes the first word like the operand of `mbsp help`, which is a command's name. It
 * also steps over "=", which bash makes a word of its own in "--flag=value". */
static const char SCRIPT_HEAD[] =
    "# Completion of mbsp for bash, made by \"mbsp help --completion\".\n"
    "_mbsp() {\n"
    "  local word=${COMP_WORDS[COMP_CWORD]} flags='' operands='' values=''\n"
    "  local previous=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]}\n"
    "  ((COMP_CWORD > 1)) || command=help\n"
    "  [[ $word != = ]] || word=''\n"
    "  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "  case $command in\n";

static const char SCRIPT_TAIL[] =
    "  esac\n"
    "  ((COMP_CWORD > 1)) || flags=--version\n"
    "  [[ -n $values || $word != -* ]] || values=\"$flags --help\"\n"
    "  values=${values:-$operands}\n"
    "  case $values in\n"
    "  any) COMPREPLY=() ;;\n"
    "  files)\n"
    "    compopt -o filenames 2>/dev/null\n"
    "    mapfile -t COMPREPLY < <(compgen -f -- \"$word\")\n"
    "    ;;\n"
    "  *) mapfile -t COMPREPLY < <(compgen -W \"${values//|/ }\" -- \"$word\") ;;\n"
    "  esac\n"
    "}\n"
    "complete -F _mbsp mbsp\n";

static void print_operands(const struct mbsp_command *const *commands,
                           const struct mbsp_command *command, const struct mbsp_flag_set *flags)
{
    fputs("    operands='", stdout);
    if (strcmp(command->name, "help") == 0)
        for (const struct mbsp_command *const *each = commands; *each; each++)
            printf("%s ", (*each)->name);
    else if (flags->kind_count > 0)
        for (int i = 0; i < flags->kind_count; i++)
            printf("%s ", flags->kinds[i].name);
    else if (command->operand_choices)
        fputs(command->operand_choices, stdout);
    else
        fputs(command->max_operands > 0 ? "files" : "any", stdout);
    puts("'");
}

static void print_flag_branch(const struct mbsp_flag *flag)
{
    const char *values = flag->type == MBSP_FLAG_CHOICE ? flag->value_name
                         : flag->type == MBSP_FLAG_PATH ? "files"
                                                        : "any";
    fputs("    ", stdout);
    if (flag->letter)
        printf("-%c | ", flag->letter);
    printf("--%s) values='%s' ;;\n", flag->name, values);
}

static void print_command_branch(const struct mbsp_command *const *commands,
                                 const struct mbsp_command *command)
{
    struct mbsp_flag_set flags;
    mbsp_command_collect_flags(command, &flags);
    printf("  %s)\n    flags='", command->name);
    for (int i = 0; i < flags.count; i++)
        printf(mbsp_flag_is_on_by_default(&flags.all[i]) ? "--no-%s " : "--%s ", flags.all[i].name);
    puts("'");
    print_operands(commands, command, &flags);
    puts("    case $previous in");
    for (int i = 0; i < flags.count; i++)
        if (flags.all[i].type != MBSP_FLAG_SWITCH)
            print_flag_branch(&flags.all[i]);
    puts("    esac\n    ;;");
}

void mbsp_print_completion(const struct mbsp_command *const *commands)
{
    fputs(SCRIPT_HEAD, stdout);
    for (const struct mbsp_command *const *command = commands; *command; command++)
        print_command_branch(commands, *command);
    fputs(SCRIPT_TAIL, stdout);
}
