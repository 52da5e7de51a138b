/* The list of a command's flags, and the strings that it stores. */
#include "cli/flag_set.h"
#include "support/suite.h"

static struct mbsp_flag_set flags;

static void set_up(void)
{
    flags = (struct mbsp_flag_set){0};
}

START_TEST(a_flag_is_found_by_name_or_alias_with_either_separator)
{
    mbsp_flag_set_add(&flags, (struct mbsp_flag){.name = "time-limit"});
    mbsp_flag_set_add(&flags, (struct mbsp_flag){.name = "output-format", .alias = "format"});
    ck_assert_int_eq(mbsp_flag_set_find(&flags, "time-limit"), 0);
    ck_assert_int_eq(mbsp_flag_set_find(&flags, "time_limit"), 0);
    ck_assert_int_eq(mbsp_flag_set_find(&flags, "format"), 1);
    ck_assert_int_eq(mbsp_flag_set_find(&flags, "time"), -1);
    ck_assert_int_eq(mbsp_flag_set_find(&flags, "time-limits"), -1);
}
END_TEST

START_TEST(extending_changes_only_the_last_string)
{
    const char *first = mbsp_flag_set_hyphenate(&flags, "max_time_limit");
    const char *second = mbsp_flag_set_string(&flags, "%s", "json");
    mbsp_flag_set_extend_string(&flags, "|%s", "csv");
    const char *third = mbsp_flag_set_string(&flags, "%d", 7);
    ck_assert_str_eq(first, "max-time-limit");
    ck_assert_str_eq(second, "json|csv");
    ck_assert_str_eq(third, "7");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, a_flag_is_found_by_name_or_alias_with_either_separator);
    tcase_add_test(tests, extending_changes_only_the_last_string);
}
