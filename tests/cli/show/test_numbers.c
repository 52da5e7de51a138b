/* Numbers as a person sees them. */
#include "cli/show/numbers.h"
#include "support/suite.h"

#include <math.h>

static const struct {
    double number;
    const char *as_number, *as_percent;
} NUMBERS[] = {
    {0, "0", "0.0%"},
    {0.125, "0.125", "12.5%"},
    {1.0 / 3, "0.3333333", "33.3%"},
    {123456789012, "123456789012", "12345678901200.0%"},
    {NAN, "-", "-"},
};

START_TEST(whole_numbers_keep_their_digits_and_others_are_rounded)
{
    struct mbsp_display_text number = mbsp_display_number(NUMBERS[_i].number);
    struct mbsp_display_text percent = mbsp_display_percent(NUMBERS[_i].number);
    ck_assert_str_eq(number.text, NUMBERS[_i].as_number);
    ck_assert_str_eq(percent.text, NUMBERS[_i].as_percent);
}
END_TEST

START_TEST(the_gain_is_the_saved_fraction_of_the_baseline)
{
    ck_assert_double_eq(mbsp_gain(75, 100), 0.25);
    ck_assert_double_eq(mbsp_gain(0, 0), 0);
    ck_assert_double_nan(mbsp_gain(NAN, NAN));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, whole_numbers_keep_their_digits_and_others_are_rounded, 0,
                        sizeof NUMBERS / sizeof *NUMBERS);
    tcase_add_test(tests, the_gain_is_the_saved_fraction_of_the_baseline);
}
