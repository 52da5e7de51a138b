#include "cli/manual/man_page.h"

#include "cli/manual/flag_entry.h"
#include "cli/manual/help_text.h"

#include <stdio.h>
#include <string.h>

/* Prints the text escaped for roff, and ends the line. A newline within the text becomes
 * `separator`. Each piece starts with the zero-width "\&", so that roff does not take a leading dot
 * or quote for a request. */
static void print_roff(const char *text, const char *separator)
{
    fputs("\\&", stdout);
    for (; *text; text++) {
        if (*text == '\n')
            printf("%s\\&", separator);
        else if (*text == '-')
            fputs("\\-", stdout);
        else if (*text == '\\')
            fputs("\\e", stdout);
        else
            putchar(*text);
    }
    putchar('\n');
}

/* A bold term with an indented explanation. */
static void print_entry(const char *term, const char *text)
{
    fputs(".TP\n.B ", stdout);
    print_roff(term, " ");
    print_roff(text, "\n.br\n");
}

/* Whether a command that comes before `command` has a flag of the same name and help. */
static bool is_described_before(const struct mbsp_command *const *commands,
                                const struct mbsp_command *command, const struct mbsp_flag *flag)
{
    for (const struct mbsp_command *const *other = commands; *other != command; other++) {
        struct mbsp_flag_set flags;
        mbsp_command_collect_flags(*other, &flags);
        int index = mbsp_flag_set_find(&flags, flag->name);
        if (index >= 0 && strcmp(flags.all[index].help, flag->help) == 0)
            return true;
    }
    return false;
}

static void print_flags(const struct mbsp_command *const *commands,
                        const struct mbsp_command *command)
{
    struct mbsp_flag_set flags;
    mbsp_command_collect_flags(command, &flags);
    for (int i = 0; i < flags.kind_count; i++)
        print_entry(flags.kinds[i].name, flags.kinds[i].help);

    /* A flag that has been described already is only named, in a list at the end. */
    const char *repeated_names = mbsp_flag_set_string(&flags, "%s", "");
    for (int i = 0; i < flags.count; i++) {
        if (is_described_before(commands, command, &flags.all[i])) {
            mbsp_flag_set_extend_string(&flags, "%s--%s", *repeated_names ? ", " : "",
                                        flags.all[i].name);
            continue;
        }
        struct mbsp_flag_entry entry = mbsp_describe_flag(&flags.all[i]);
        print_entry(entry.synopsis, entry.description);
    }
    if (*repeated_names) {
        puts(".PP\nAs above:");
        print_roff(repeated_names, " ");
    }
}

static void print_command(const struct mbsp_command *const *commands,
                          const struct mbsp_command *command)
{
    printf(".SS mbsp %s %s\n", command->name, command->operand_names ? command->operand_names : "");
    print_roff(command->summary, " ");
    if (command->details) {
        puts(".PP");
        print_roff(command->details, "\n.PP\n");
    }
    print_flags(commands, command);
    if (command->examples) {
        puts(".PP\n.EX");
        print_roff(command->examples, "\n");
        puts(".EE");
    }
}

void mbsp_print_man_page(const struct mbsp_command *const *commands)
{
    puts(".TH MBSP 1 \"\" \"mbsp " MBSP_VERSION "\"\n.nh\n.ad l\n"
         ".SH NAME\nmbsp \\- " MBSP_SUMMARY "\n"
         ".SH SYNOPSIS\n.B mbsp\n.I COMMAND\n.RI [ FLAGS ]\n"
         ".SH DESCRIPTION\n"
         "mbsp decides where and when each node of a DAG is computed, and when its value is\n"
         "saved, evicted and loaded. It solves jobs here, or as a service with a client.\n"
         "Results go to standard output; progress, warnings and logs to standard error.\n"
         ".SH COMMANDS");
    for (const struct mbsp_command *const *command = commands; *command; command++)
        print_command(commands, *command);
    puts(".SH ENVIRONMENT\n"
         "A flag that is marked with a variable's name is read from that variable unless it is\n"
         "given. An empty variable counts as unset.\n"
         ".SH EXIT STATUS\n0 done, 1 failed or invalid, 2 wrong usage.");
}
