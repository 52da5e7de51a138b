/* Numbers as a person sees them. */
#include "api/display.h"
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

static const struct {
    double time;
    enum mbsp_time_unit unit;
    const char *shown;
} TIMES[] = {
    {10812, MBSP_MILLISECONDS, "10.8 s"},
    {999.6, MBSP_MILLISECONDS, "1 s"},
    {0.25, MBSP_MICROSECONDS, "250 ns"},
    {0, MBSP_MILLISECONDS, "0 ms"},
    {119, MBSP_SECONDS, "119 s"},
    {690, MBSP_SECONDS, "11.5 min"},
    {3.6e7, MBSP_SECONDS, "10000 h"},
    {10812, MBSP_NO_TIME_UNIT, "10812"},
    {NAN, MBSP_SECONDS, "-"},
};

START_TEST(a_time_gets_the_unit_that_suits_it)
{
    struct mbsp_display_text time = mbsp_display_time(TIMES[_i].time, TIMES[_i].unit);
    ck_assert_str_eq(time.text, TIMES[_i].shown);
}
END_TEST

static const struct {
    double bytes;
    const char *shown;
} SIZES[] = {
    {0, "0 B"}, {23012345, "23 MB"}, {65536, "64 KiB"}, {65537, "65.5 kB"}, {0x1p31, "2 GiB"},
};

START_TEST(a_size_is_decimal_unless_it_was_chosen_in_powers_of_1024)
{
    struct mbsp_display_text size = mbsp_display_size(SIZES[_i].bytes, MBSP_BYTES);
    ck_assert_str_eq(size.text, SIZES[_i].shown);
}
END_TEST

START_TEST(noise_goes_and_whole_numbers_stay)
{
    ck_assert_double_eq(mbsp_without_noise(0.1 + 0.2), 0.3);
    ck_assert_double_eq(mbsp_without_noise(2532.000400000001), 2532.0004);
    ck_assert_double_eq(mbsp_without_noise(0x1p53 - 1), 0x1p53 - 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, whole_numbers_keep_their_digits_and_others_are_rounded, 0,
                        sizeof NUMBERS / sizeof *NUMBERS);
    add_table_test(tests, a_time_gets_the_unit_that_suits_it, TIMES);
    add_table_test(tests, a_size_is_decimal_unless_it_was_chosen_in_powers_of_1024, SIZES);
    tcase_add_test(tests, noise_goes_and_whole_numbers_stay);
}
