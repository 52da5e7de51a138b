/* Text from others is printed without its control characters. */
#include "cli/show/terminal.h"
#include "support/capture.h"
#include "support/suite.h"

static const struct {
    const char *text, *printed;
} TEXTS[] = {
    {"", ""},
    {"a\033[2Jb", "a [2Jb"},
    {"\r\t\n\177", "    "},
    {"a\302\233b", "a b"}, /* U+009B, the C1 control that starts an escape sequence */
    {"\302\240\303\251\304\233",
     "\302\240\303\251\304\233"}, /* letters that share a byte with it */
    {"cut short \302", "cut short \302"},
};

START_TEST(each_control_character_becomes_one_space)
{
    capture_begin();
    mbsp_print_sanitized(stdout, TEXTS[_i].text);
    ck_assert_str_eq(capture_end().out, TEXTS[_i].printed);
}
END_TEST

START_TEST(lines_keep_their_newlines_only)
{
    capture_begin();
    mbsp_print_sanitized_lines(stdout, "a\r\nb\033\n");
    ck_assert_str_eq(capture_end().out, "a \nb \n");
}
END_TEST

START_TEST(a_warning_is_one_line_on_standard_error)
{
    capture_begin();
    mbsp_print_warning("two\nlines");
    struct captured printed = capture_end();
    ck_assert_str_eq(printed.err, "mbsp: warning: two lines\n");
    ck_assert_str_eq(printed.out, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_control_character_becomes_one_space, 0,
                        sizeof TEXTS / sizeof *TEXTS);
    tcase_add_test(tests, lines_keep_their_newlines_only);
    tcase_add_test(tests, a_warning_is_one_line_on_standard_error);
}
