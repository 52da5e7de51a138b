/* The flags that are made from the table of a job's fields. */
#include "cli/io/field_flags.h"
#include "support/command_line.h"
#include "support/suite.h"

static const struct mbsp_command COMMAND = {.name = "convert", .add_flags = mbsp_add_field_flags};

static const struct mbsp_flag *flag_named(const char *name)
{
    const struct mbsp_flag_set *flags = &command_line(&COMMAND, "")->flags;
    int index = mbsp_flag_set_find(flags, name);
    ck_assert_msg(index >= 0, "there is no flag for %s", name);
    return &flags->all[index];
}

START_TEST(every_field_has_a_flag_with_hyphens_and_its_help_and_range)
{
    for (size_t i = 0; i < mbsp_field_count; i++) {
        const struct mbsp_field *field = &mbsp_fields[i];
        const struct mbsp_flag *flag = flag_named(field->name);
        ck_assert_ptr_null(strchr(flag->name, '_'));
        ck_assert_str_eq(flag->help, field->help);
        ck_assert(flag->least == field->least && flag->greatest == field->greatest);
    }
}
END_TEST

START_TEST(a_flag_has_the_type_and_default_of_its_field)
{
    ck_assert_int_eq(flag_named("name")->type, MBSP_FLAG_TEXT);
    ck_assert_int_eq(flag_named("processors")->type, MBSP_FLAG_INTEGER);
    ck_assert_ptr_null(flag_named("processors")->default_value);
    ck_assert_int_eq(flag_named("time-limit")->type, MBSP_FLAG_REAL);
    ck_assert_str_eq(flag_named("time-limit")->default_value, "10");
    ck_assert_int_eq(flag_named("cost-model")->type, MBSP_FLAG_CHOICE);
    ck_assert_str_eq(flag_named("cost-model")->value_name, "sync|async");
    ck_assert(mbsp_flag_is_on_by_default(flag_named("recompute")));
}
END_TEST

START_TEST(only_flags_that_are_given_become_overrides)
{
    struct mbsp_override overrides[MBSP_MAX_OVERRIDES];
    ck_assert_uint_eq(mbsp_overrides_from_flags(command_line(&COMMAND, ""), overrides), 0);
    ck_assert_uint_eq(
        mbsp_overrides_from_flags(command_line(&COMMAND, "--time-limit 2.5"), overrides), 1);
    ck_assert_str_eq(overrides[0].key, "time_limit");
    ck_assert_str_eq(overrides[0].value, "2.5");
}
END_TEST

START_TEST(a_switch_becomes_true_or_false_however_it_is_spelt)
{
    struct mbsp_override overrides[MBSP_MAX_OVERRIDES];
    mbsp_overrides_from_flags(command_line(&COMMAND, "--recompute=off"), overrides);
    ck_assert_str_eq(overrides[0].value, "false");
    mbsp_overrides_from_flags(command_line(&COMMAND, "--recompute=1"), overrides);
    ck_assert_str_eq(overrides[0].value, "true");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_field_has_a_flag_with_hyphens_and_its_help_and_range);
    tcase_add_test(tests, a_flag_has_the_type_and_default_of_its_field);
    tcase_add_test(tests, only_flags_that_are_given_become_overrides);
    tcase_add_test(tests, a_switch_becomes_true_or_false_however_it_is_spelt);
}
