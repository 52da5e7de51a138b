#include "cli/manual/manual.h"

#include <stdio.h>
#include <string.h>

/* Prints a line of text; a newline within it becomes `separator`. */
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

static void print_entry(const char *term, const char *text)
{
    fputs(".TP\n.B ", stdout);
    print_roff(term, " ");
    print_roff(text, "\n.br\n");
}

static bool is_described_before(const struct mbsp_command *command, const struct mbsp_flag *flag)
{
    for (const struct mbsp_command *const *other = mbsp_commands; *other != command; other++) {
        struct mbsp_flags flags;
        mbsp_flags_collect(&flags, *other);
        int index = mbsp_flags_find(&flags, flag->name);
        if (index >= 0 && strcmp(flags.all[index].help, flag->help) == 0)
            return true;
    }
    return false;
}

static void print_flags(const struct mbsp_command *command)
{
    struct mbsp_flags flags;
    mbsp_flags_collect(&flags, command);
    for (int i = 0; i < flags.kind_count; i++)
        print_entry(flags.kinds[i].name, flags.kinds[i].help);

    const char *shared = mbsp_flags_string(&flags, "%s", "");
    for (int i = 0; i < flags.count; i++) {
        if (is_described_before(command, &flags.all[i])) {
            mbsp_flags_continue(&flags);
            mbsp_flags_string(&flags, "%s--%s", *shared ? ", " : "", flags.all[i].name);
            continue;
        }
        char synopsis[256], description[512];
        mbsp_flag_synopsis(&flags.all[i], synopsis, sizeof synopsis);
        mbsp_flag_description(&flags.all[i], description, sizeof description);
        print_entry(synopsis, description);
    }
    if (*shared) {
        puts(".PP\nAs above:");
        print_roff(shared, " ");
    }
}

static void print_command(const struct mbsp_command *command)
{
    printf(".SS mbsp %s %s\n", command->name, command->operands ? command->operands : "");
    print_roff(command->summary, " ");
    if (command->details) {
        puts(".PP");
        print_roff(command->details, "\n.PP\n");
    }
    print_flags(command);
    if (command->examples) {
        puts(".PP\n.EX");
        print_roff(command->examples, "\n");
        puts(".EE");
    }
}

void mbsp_print_man_page(void)
{
    puts(".TH MBSP 1 \"\" \"mbsp " MBSP_VERSION "\"\n.nh\n.ad l\n"
         ".SH NAME\nmbsp \\- " MBSP_SUMMARY "\n"
         ".SH SYNOPSIS\n.B mbsp\n.I COMMAND\n.RI [ FLAGS ]\n"
         ".SH DESCRIPTION\n"
         "mbsp decides where and when each node of a DAG is computed, and when its value is\n"
         "saved, evicted and loaded. It solves jobs here, or as a service with a client.\n"
         "Results go to standard output; progress, warnings and logs to standard error.\n"
         ".SH COMMANDS");
    for (const struct mbsp_command *const *command = mbsp_commands; *command; command++)
        print_command(*command);
    puts(".SH ENVIRONMENT\n"
         "A flag that is marked with a variable's name is read from that variable unless it is\n"
         "given. An empty variable counts as unset.\n"
         ".SH EXIT STATUS\n0 done, 1 failed or invalid, 2 wrong usage.");
}
