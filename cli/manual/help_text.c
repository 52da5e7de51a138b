#include "cli/manual/manual.h"

#include <stdio.h>
#include <string.h>

enum {
    WIDTH = 80,
    KIND_COLUMN = 18,
    HELP_COLUMN = 28,
};

/* Goes on from `column`, and starts further lines at `indent`. */
static void print_wrapped(const char *text, int column, int indent)
{
    bool line_is_new = true;
    while (*text) {
        int length = (int)strcspn(text, " \n");
        if (!line_is_new && column + 1 + length > WIDTH) {
            column = printf("\n%*s", indent, "") - 1;
            line_is_new = true;
        }
        column += printf("%s%.*s", line_is_new ? "" : " ", length, text);
        line_is_new = false;
        text += length;
        if (*text == '\n') {
            column = indent;
            printf("\n%s%*s", indent == 0 ? "\n" : "", indent, "");
            line_is_new = true;
        }
        text += strspn(text, " \n");
    }
    putchar('\n');
}

static void print_entry(const char *term, const char *text, int text_column)
{
    int column = printf("  %s", term);
    if (column + 2 > text_column) {
        putchar('\n');
        column = 0;
    }
    printf("%*s", text_column - column, "");
    print_wrapped(text, text_column, text_column);
}

void mbsp_flag_synopsis(const struct mbsp_flag *flag, char *text, size_t size)
{
    char other_form[MBSP_MAX_FLAG_NAME] = "";
    if (flag->letter)
        snprintf(other_form, sizeof other_form, "-%c, ", flag->letter);
    else if (flag->alias)
        snprintf(other_form, sizeof other_form, "--%s, ", flag->alias);
    bool is_switch = flag->type == MBSP_FLAG_SWITCH;
    const char *value = flag->value ? flag->value : "VALUE";
    snprintf(text, size, "%s--%s%s%s%s", other_form, mbsp_flag_starts_on(flag) ? "[no-]" : "",
             flag->name, is_switch ? "" : " ", is_switch ? "" : value);
}

void mbsp_flag_description(const struct mbsp_flag *flag, char *text, size_t size)
{
    char fallback[128] = "", variable[MBSP_MAX_FLAG_NAME] = "";
    if (flag->fallback)
        snprintf(fallback, sizeof fallback, " (default: %s)", flag->fallback);
    if (flag->environment)
        mbsp_flag_variable(flag, variable);
    snprintf(text, size, "%s%s%s%s%s", flag->help, fallback, *variable ? " [" : "", variable,
             *variable ? "]" : "");
}

static void print_flags(const struct mbsp_command *command)
{
    struct mbsp_flags flags;
    mbsp_flags_collect(&flags, command);
    if (flags.kind_count > 0)
        puts("\nKinds:");
    for (int i = 0; i < flags.kind_count; i++)
        print_entry(flags.kinds[i].name, flags.kinds[i].help, KIND_COLUMN);
    for (int i = 0; i < flags.count; i++) {
        if (i == 0 || flags.all[i].heading)
            printf("\n%s:\n", flags.all[i].heading ? flags.all[i].heading : "Flags");
        char synopsis[256], description[512];
        mbsp_flag_synopsis(&flags.all[i], synopsis, sizeof synopsis);
        mbsp_flag_description(&flags.all[i], description, sizeof description);
        print_entry(synopsis, description, HELP_COLUMN);
    }
}

static void print_examples(const char *lines)
{
    puts("\nExamples:");
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        printf("  %.*s\n", length, lines);
        lines += length + (lines[length] == '\n');
    }
}

void mbsp_print_help(const struct mbsp_command *command)
{
    printf("mbsp %s: %s\n\nUsage: mbsp %s%s%s [FLAGS]\n", command->name, command->summary,
           command->name, command->operands ? " " : "", command->operands ? command->operands : "");
    if (command->details) {
        putchar('\n');
        print_wrapped(command->details, 0, 0);
    }
    print_flags(command);
    if (command->examples)
        print_examples(command->examples);
}

void mbsp_print_overview(void)
{
    puts("mbsp: " MBSP_SUMMARY "\n\nUsage: mbsp COMMAND [FLAGS]\n       mbsp --version\n\n"
         "Commands:");
    for (const struct mbsp_command *const *command = mbsp_commands; *command; command++)
        print_entry((*command)->name, (*command)->summary, 12);
    puts("\n\"mbsp COMMAND --help\" describes a command and its flags.\n"
         "Exit status: 0 done, 1 failed or invalid, 2 wrong usage.");
}
