/* Parsing a command line: every spelling of a flag, the MBSP_* variables, and each mistake. */
#include "support/command_line.h"
#include "support/suite.h"

#include <stdlib.h>

static const struct mbsp_flag FLAGS[] = {
    {.name = "output", .letter = 'o', .type = MBSP_FLAG_PATH},
    {.name = "title", .alias = "name"},
    {.name = "format", .type = MBSP_FLAG_CHOICE, .value_name = "json|csv", .default_value = "json"},
    {.name = "offset", .type = MBSP_FLAG_INTEGER},
    {.name = "time-limit",
     .type = MBSP_FLAG_REAL,
     .default_value = "10",
     .least = 0.5,
     .greatest = 60,
     .from_environment = true},
    {.name = "quiet", .letter = 'q', .type = MBSP_FLAG_SWITCH, .from_environment = true},
    {.name = "cache", .type = MBSP_FLAG_SWITCH, .default_value = "true"},
    {.name = "memory", .default_value = "2G"},
    {0},
};

static const struct mbsp_command COMMAND = {
    .name = "run", .max_operands = 2, .flag_tables = {FLAGS}};

static void set_up(void)
{
    clearenv();
}

static const struct mbsp_arguments *parse(const char *line)
{
    return command_line(&COMMAND, line);
}

static void assert_refused(const struct mbsp_command *command, const char *line,
                           const char *message)
{
    struct mbsp_error error;
    ck_assert_ptr_null(try_command_line(command, line, &error));
    ck_assert_str_eq(error.text, message);
}

START_TEST(a_flag_that_is_absent_has_its_default_or_nothing)
{
    const struct mbsp_arguments *arguments = parse("");
    ck_assert(!mbsp_flag_given(arguments, "format"));
    ck_assert_str_eq(mbsp_flag_text(arguments, "format"), "json");
    ck_assert_double_eq(mbsp_flag_real(arguments, "time-limit"), 10);
    ck_assert(mbsp_flag_on(arguments, "cache"));
    ck_assert_ptr_null(mbsp_flag_text(arguments, "output"));
    ck_assert_int_eq(mbsp_flag_integer(arguments, "offset"), 0);
    ck_assert(!mbsp_flag_on(arguments, "quiet"));
}
END_TEST

static const struct {
    const char *line, *flag, *value;
} SPELLINGS[] = {
    {"--output a", "output", "a"},
    {"--output=a=b", "output", "a=b"},
    {"-o a", "output", "a"},
    {"-oa", "output", "a"},
    {"-o -", "output", "-"},
    {"-o a --output b", "output", "b"},
    {"--name a", "title", "a"},
    {"--title=", "title", ""},
    {"--title=--help", "title", "--help"},
    {"--time_limit 0.5", "time-limit", "0.5"},
    {"--time-limit 60", "time-limit", "60"},
    {"--offset -4", "offset", "-4"},
};

START_TEST(a_value_may_be_given_in_every_spelling)
{
    const struct mbsp_arguments *arguments = parse(SPELLINGS[_i].line);
    ck_assert(mbsp_flag_given(arguments, SPELLINGS[_i].flag));
    ck_assert_str_eq(mbsp_flag_text(arguments, SPELLINGS[_i].flag), SPELLINGS[_i].value);
    ck_assert_int_eq(arguments->operand_count, 0);
}
END_TEST

START_TEST(a_switch_is_turned_on_and_off)
{
    ck_assert(mbsp_flag_on(parse("--quiet"), "quiet"));
    ck_assert(mbsp_flag_on(parse("-q"), "quiet"));
    ck_assert(mbsp_flag_on(parse("--quiet=yes"), "quiet"));
    ck_assert(!mbsp_flag_on(parse("--no-cache"), "cache"));
    ck_assert(!mbsp_flag_on(parse("--cache=0"), "cache"));
    ck_assert(!mbsp_flag_on(parse("--cache false"), "cache"));
}
END_TEST

START_TEST(a_switch_takes_no_next_word_but_true_or_false)
{
    ck_assert_int_eq(parse("--quiet true")->operand_count, 0);
    const struct mbsp_arguments *arguments = parse("--quiet no");
    ck_assert(mbsp_flag_on(arguments, "quiet"));
    ck_assert_int_eq(arguments->operand_count, 1);
}
END_TEST

START_TEST(operands_may_stand_anywhere_and_after_two_dashes_may_look_like_flags)
{
    const struct mbsp_arguments *arguments = parse("-o a - --offset 1 -- --quiet");
    ck_assert_int_eq(arguments->operand_count, 2);
    ck_assert_str_eq(arguments->operands[0], "-");
    ck_assert_str_eq(arguments->operands[1], "--quiet");
    ck_assert_str_eq(mbsp_flag_text(arguments, "output"), "a");
    ck_assert(!mbsp_flag_given(arguments, "quiet"));
}
END_TEST

START_TEST(asking_for_help_skips_the_remaining_checks)
{
    setenv("MBSP_TIME_LIMIT", "soon", 1);
    ck_assert(parse("one two three --help --unknown")->wants_help);
    ck_assert(parse("-h")->wants_help);
}
END_TEST

static const struct {
    const char *line, *message;
} MISTAKES[] = {
    {"--outptu a", "unknown flag --outptu; did you mean --output?"},
    {"--hlep", "unknown flag --hlep; did you mean --help?"},
    {"--zzz=1", "unknown flag --zzz"},
    {"-x", "unknown flag -x"},
    {"--no-title", "unknown flag --no-title; did you mean --title?"},
    {"--no-cache=true", "unknown flag --no-cache; did you mean --cache?"},
    {"-o", "-o needs a value"},
    {"--output --quiet", "--output needs a value"},
    {"--output=", "--output takes a path, not \"\""},
    {"--format xml", "--format takes json|csv, not \"xml\""},
    {"--quiet=maybe", "--quiet takes true or false, not \"maybe\""},
    {"--offset 1,5", "--offset takes a number, not \"1,5\""},
    {"--offset 1e999", "--offset takes a number, not \"1e999\""},
    {"--offset 1.5", "--offset takes a whole number, not 1.5"},
    {"--offset 1e17", "--offset takes a whole number, not 1e17"},
    {"--time-limit 0.4", "--time-limit must be at least 0.5, not 0.4"},
    {"--time-limit 61", "--time-limit must be at most 60, not 61"},
    {"one two three", "did not expect \"three\""},
};

START_TEST(a_mistake_is_named)
{
    assert_refused(&COMMAND, MISTAKES[_i].line, MISTAKES[_i].message);
}
END_TEST

START_TEST(a_variable_wins_over_the_default_and_loses_to_the_flag)
{
    setenv("MBSP_TIME_LIMIT", "20", 1);
    setenv("MBSP_QUIET", "on", 1);
    ck_assert(mbsp_flag_given(parse(""), "time-limit"));
    ck_assert_double_eq(mbsp_flag_real(parse(""), "time-limit"), 20);
    ck_assert_double_eq(mbsp_flag_real(parse("--time-limit 30"), "time-limit"), 30);
    ck_assert(mbsp_flag_on(parse(""), "quiet"));
    ck_assert(!mbsp_flag_on(parse("--no-quiet"), "quiet"));
}
END_TEST

START_TEST(an_empty_or_undeclared_variable_is_ignored)
{
    setenv("MBSP_TIME_LIMIT", "", 1);
    setenv("MBSP_OUTPUT", "a", 1);
    ck_assert(!mbsp_flag_given(parse(""), "time-limit"));
    ck_assert(!mbsp_flag_given(parse(""), "output"));
}
END_TEST

START_TEST(a_bad_variable_is_named_unless_the_flag_replaces_it)
{
    setenv("MBSP_TIME_LIMIT", "soon", 1);
    assert_refused(&COMMAND, "", "MBSP_TIME_LIMIT takes a number, not \"soon\"");
    parse("--time-limit 1");
}
END_TEST

START_TEST(the_first_operand_must_be_one_of_the_choices)
{
    const struct mbsp_command command = {.operand_names = "ACTION [NAME]",
                                         .min_operands = 1,
                                         .max_operands = 2,
                                         .operand_choices = "add|list"};
    command_line(&command, "add anything");
    assert_refused(&command, "", "expected ACTION [NAME]");
    assert_refused(&command, "drop", "expected add|list, not \"drop\"");
}
END_TEST

static void add_kinds(struct mbsp_flag_set *flags)
{
    mbsp_flag_set_add_kind(flags, (struct mbsp_operand_kind){.name = "fft"});
    mbsp_flag_set_add_kind(flags, (struct mbsp_operand_kind){.name = "stencil"});
}

START_TEST(the_first_operand_must_be_one_of_the_kinds)
{
    const struct mbsp_command command = {
        .min_operands = 1, .max_operands = 1, .add_flags = add_kinds};
    command_line(&command, "stencil");
    assert_refused(&command, "stencel", "unknown kind \"stencel\"; did you mean stencil?");
    assert_refused(&command, "cholesky", "unknown kind \"cholesky\"");
}
END_TEST

static const struct {
    const char *line;
    size_t bytes; /* 0 if it is refused */
} SIZES[] = {
    {"", (size_t)2 << 30},      {"--memory=4096", 4096},  {"--memory=64k", 64 << 10},
    {"--memory=1.5M", 3 << 19}, {"--memory=", 0},         {"--memory=0", 0},
    {"--memory=-1K", 0},        {"--memory=K", 0},        {"--memory=1T", 0},
    {"--memory=1KB", 0},        {"--memory=2000000G", 0},
};

START_TEST(a_size_may_end_in_a_power_of_1024)
{
    struct mbsp_error error;
    size_t bytes = 0;
    ck_assert(mbsp_flag_size(parse(SIZES[_i].line), "memory", &bytes, &error) ==
              (SIZES[_i].bytes > 0));
    ck_assert_uint_eq(bytes, SIZES[_i].bytes);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, a_flag_that_is_absent_has_its_default_or_nothing);
    tcase_add_loop_test(tests, a_value_may_be_given_in_every_spelling, 0,
                        sizeof SPELLINGS / sizeof *SPELLINGS);
    tcase_add_test(tests, a_switch_is_turned_on_and_off);
    tcase_add_test(tests, a_switch_takes_no_next_word_but_true_or_false);
    tcase_add_test(tests, operands_may_stand_anywhere_and_after_two_dashes_may_look_like_flags);
    tcase_add_test(tests, asking_for_help_skips_the_remaining_checks);
    tcase_add_loop_test(tests, a_mistake_is_named, 0, sizeof MISTAKES / sizeof *MISTAKES);
    tcase_add_test(tests, a_variable_wins_over_the_default_and_loses_to_the_flag);
    tcase_add_test(tests, an_empty_or_undeclared_variable_is_ignored);
    tcase_add_test(tests, a_bad_variable_is_named_unless_the_flag_replaces_it);
    tcase_add_test(tests, the_first_operand_must_be_one_of_the_choices);
    tcase_add_test(tests, the_first_operand_must_be_one_of_the_kinds);
    tcase_add_loop_test(tests, a_size_may_end_in_a_power_of_1024, 0, sizeof SIZES / sizeof *SIZES);
}
