#include "cli/manual/help_text.h"

#include "cli/manual/flag_entry.h"

#include <stdio.h>
#include <string.h>

enum {
    LINE_WIDTH = 80,          /* in characters */
    COMMAND_HELP_COLUMN = 12, /* where the summary of a command starts in the overview */
    KIND_HELP_COLUMN = 18,    /* where the help of an operand kind starts */
    FLAG_HELP_COLUMN = 28,    /* where the help of a flag starts */
};

/* Prints the text, broken between words to fit LINE_WIDTH. The cursor is at `column`, and further
 * lines start at `indent`. A newline in the text starts a new line, and in text that is not
 * indented a new paragraph. */
static void print_wrapped(const char *text, int column, int indent)
{
    bool at_line_start = true;
    while (*text) {
        int length = (int)strcspn(text, " \n");
        if (!at_line_start && column + 1 + length > LINE_WIDTH) {
            column = printf("\n%*s", indent, "") - 1; /* the newline takes no column */
            at_line_start = true;
        }
        column += printf("%s%.*s", at_line_start ? "" : " ", length, text);
        at_line_start = false;
        text += length;
        if (*text == '\n') {
            column = indent;
            printf("\n%s%*s", indent == 0 ? "\n" : "", indent, "");
            at_line_start = true;
        }
        text += strspn(text, " \n");
    }
    putchar('\n');
}

/* Prints a term and its explanation side by side. If fewer than two spaces would be left between
 * them, the explanation starts on the next line. */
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

static void print_flags(const struct mbsp_command *command)
{
    struct mbsp_flag_set flags;
    mbsp_command_collect_flags(command, &flags);
    if (flags.kind_count > 0)
        puts("\nKinds:");
    for (int i = 0; i < flags.kind_count; i++)
        print_entry(flags.kinds[i].name, flags.kinds[i].help, KIND_HELP_COLUMN);
    for (int i = 0; i < flags.count; i++) {
        if (i == 0 || flags.all[i].heading)
            printf("\n%s:\n", flags.all[i].heading ? flags.all[i].heading : "Flags");
        struct mbsp_flag_entry entry = mbsp_describe_flag(&flags.all[i]);
        print_entry(entry.synopsis, entry.description, FLAG_HELP_COLUMN);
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
           command->name, command->operand_names ? " " : "",
           command->operand_names ? command->operand_names : "");
    if (command->details) {
        putchar('\n');
        print_wrapped(command->details, 0, 0);
    }
    print_flags(command);
    if (command->examples)
        print_examples(command->examples);
}

void mbsp_print_overview(const struct mbsp_command *const *commands)
{
    puts("mbsp: " MBSP_SUMMARY "\n\nUsage: mbsp COMMAND [FLAGS]\n       mbsp --version\n\n"
         "Commands:");
    for (const struct mbsp_command *const *command = commands; *command; command++)
        print_entry((*command)->name, (*command)->summary, COMMAND_HELP_COLUMN);
    puts("\n\"mbsp COMMAND --help\" describes a command and its flags.\n"
         "Exit status: 0 done, 1 failed or invalid, 2 wrong usage.");
}
