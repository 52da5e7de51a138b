/* The layout of --help. */
#include "cli/manual/help_text.h"
#include "cli/manual/sample_commands.h"
#include "support/capture.h"
#include "support/suite.h"

#include <string.h>

START_TEST(help_shows_every_part_of_a_descriptor_in_columns)
{
    capture_begin();
    mbsp_print_help(SAMPLE_COMMANDS[0]);
    ck_assert_str_eq(
        capture_end().out,
        "mbsp draw: draw a shape\n"
        "\n"
        "Usage: mbsp draw SHAPE [FLAGS]\n"
        "\n"
        "This sentence is so long that it fills the line right up to its eightieth column\n"
        "and goes on.\n"
        "\n"
        "A second paragraph.\n"
        "\n"
        "Kinds:\n"
        "  circle          round\n"
        "                  and closed\n"
        "\n"
        "Flags:\n"
        "  -o, --output FILE         write here\n"
        "\n"
        "Style:\n"
        "  --color, --colour red|blue\n"
        "                            the colour of every line that the drawing has\n"
        "                            (default: red) [MBSP_COLOUR]\n"
        "  --[no-]fill               fill it (default: true)\n"
        "  --title VALUE             .a dot and a \\\n"
        "\n"
        "Examples:\n"
        "  mbsp draw circle\n"
        "  mbsp draw circle -o a.svg\n");
}
END_TEST

START_TEST(help_leaves_out_the_parts_that_a_command_lacks)
{
    capture_begin();
    mbsp_print_help(SAMPLE_COMMANDS[2]);
    ck_assert_str_eq(capture_end().out,
                     "mbsp help: describe the commands\n\nUsage: mbsp help [FLAGS]\n");
}
END_TEST

START_TEST(the_overview_has_a_line_for_each_command)
{
    capture_begin();
    mbsp_print_overview(SAMPLE_COMMANDS);
    ck_assert_ptr_nonnull(strstr(capture_end().out, "Commands:\n"
                                                    "  draw      draw a shape\n"
                                                    "  erase     erase shapes\n"
                                                    "  help      describe the commands\n\n"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, help_shows_every_part_of_a_descriptor_in_columns);
    tcase_add_test(tests, help_leaves_out_the_parts_that_a_command_lacks);
    tcase_add_test(tests, the_overview_has_a_line_for_each_command);
}
