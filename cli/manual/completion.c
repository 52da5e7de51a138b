#include "cli/manual/manual.h"

#include <stdio.h>

/* The generated cases between these two set `flags`, `operands` and `values`. The word "files"
 * stands for any path, and "any" for what cannot be completed. */
static const char HEAD[] =
    "# Completion of mbsp for bash, made by \"mbsp help --completion\".\n"
    "_mbsp() {\n"
    "  local word=${COMP_WORDS[COMP_CWORD]} flags='' operands='' values=''\n"
    "  local previous=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]}\n"
    "  ((COMP_CWORD > 1)) || command=help\n"
    "  [[ $word != = ]] || word=''\n"
    "  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "  case $command in\n";

static const char TAIL[] =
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

static void print_operands(const struct mbsp_command *command, const struct mbsp_flags *flags)
{
    fputs("    operands='", stdout);
    if (command == &mbsp_command_help)
        for (const struct mbsp_command *const *each = mbsp_commands; *each; each++)
            printf("%s ", (*each)->name);
    else if (flags->kind_count > 0)
        for (int i = 0; i < flags->kind_count; i++)
            printf("%s ", flags->kinds[i].name);
    else if (command->words)
        fputs(command->words, stdout);
    else
        fputs(command->most_operands > 0 ? "files" : "any", stdout);
    puts("'");
}

static void print_values(const struct mbsp_flag *flag)
{
    const char *values = flag->type == MBSP_FLAG_CHOICE ? flag->value
                         : flag->type == MBSP_FLAG_PATH ? "files"
                                                        : "any";
    fputs("    ", stdout);
    if (flag->letter)
        printf("-%c | ", flag->letter);
    printf("--%s) values='%s' ;;\n", flag->name, values);
}

static void print_case(const struct mbsp_command *command)
{
    struct mbsp_flags flags;
    mbsp_flags_collect(&flags, command);
    printf("  %s)\n    flags='", command->name);
    for (int i = 0; i < flags.count; i++)
        printf(mbsp_flag_starts_on(&flags.all[i]) ? "--no-%s " : "--%s ", flags.all[i].name);
    puts("'");
    print_operands(command, &flags);
    puts("    case $previous in");
    for (int i = 0; i < flags.count; i++)
        if (flags.all[i].type != MBSP_FLAG_SWITCH)
            print_values(&flags.all[i]);
    puts("    esac\n    ;;");
}

void mbsp_print_completion(void)
{
    fputs(HEAD, stdout);
    for (const struct mbsp_command *const *command = mbsp_commands; *command; command++)
        print_case(*command);
    fputs(TAIL, stdout);
}
