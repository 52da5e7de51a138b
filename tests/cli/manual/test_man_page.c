/* The roff of the man page. */
#include "cli/manual/man_page.h"
#include "cli/manual/sample_commands.h"
#include "support/capture.h"
#include "support/suite.h"

#include <string.h>

static const char *page;

static void set_up(void)
{
    capture_begin();
    mbsp_print_man_page(SAMPLE_COMMANDS);
    page = capture_end().out;
}

static void assert_page_has(const char *part)
{
    ck_assert_msg(strstr(page, part), "the page lacks:\n%s", part);
}

START_TEST(hyphens_backslashes_and_leading_dots_are_escaped)
{
    assert_page_has(".TP\n.B \\&\\-\\-title VALUE\n\\&.a dot and a \\e\n");
}
END_TEST

START_TEST(a_newline_is_a_paragraph_in_details_and_a_line_elsewhere)
{
    assert_page_has("and goes on.\n.PP\n\\&A second paragraph.\n");
    assert_page_has("\\&round\n.br\n\\&and closed\n");
    assert_page_has(".EX\n\\&mbsp draw circle\n\\&mbsp draw circle \\-o a.svg\n.EE\n");
}
END_TEST

START_TEST(a_flag_is_described_again_only_if_its_help_differs)
{
    assert_page_has(".SS mbsp erase \n\\&erase shapes\n"
                    ".TP\n.B \\&\\-\\-fill\n\\&only the filling\n"
                    ".PP\nAs above:\n\\&\\-\\-output\n"
                    ".SS mbsp help");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, hyphens_backslashes_and_leading_dots_are_escaped);
    tcase_add_test(tests, a_newline_is_a_paragraph_in_details_and_a_line_elsewhere);
    tcase_add_test(tests, a_flag_is_described_again_only_if_its_help_differs);
}
