/* Which format a schedule gets, and where it and the job's status go. */
#include "cli/io/schedule_output.h"
#include "cli/io/temporary_files.h"
#include "support/capture.h"
#include "support/command_line.h"
#include "support/suite.h"

#define SCHEDULE "{\"cost\":1}"
#define STATUS "{\"state\":\"succeeded\"}"

static const struct mbsp_command COMMAND = {.name = "solve",
                                            .add_flags = mbsp_add_schedule_output_flags};

static const struct {
    const char *line, *format;
} FORMATS[] = {
    {"", "json"},
    {"-o a.csv", "csv"},
    {"-o a.SVG", "svg"},
    {"-o a.json", "json"},
    {"-o a.trace.json", "trace"},
    {"-o a.order", "order"},
    {"-o a.mk", "make"},
    {"-o a.txt", "json"},
    {"-o csv", "json"},
    {"-o a.xcsv", "json"},
    {"-o a.csv/b", "json"},
    {"--output-format dot", "dot"},
    {"-o a.svg --output-format csv", "csv"},
};

START_TEST(the_format_comes_from_the_flag_or_else_from_the_longest_extension)
{
    struct mbsp_schedule_output output =
        mbsp_schedule_output_from_flags(command_line(&COMMAND, FORMATS[_i].line));
    ck_assert_str_eq(output.exporter->name, FORMATS[_i].format);
    ck_assert(mbsp_schedule_output_is_native(&output) == (strcmp(FORMATS[_i].format, "json") == 0));
}
END_TEST

START_TEST(only_a_json_schedule_can_go_into_the_status)
{
    struct mbsp_error error;
    ck_assert(mbsp_schedule_output_check(command_line(&COMMAND, "--json"), &error));
    ck_assert(mbsp_schedule_output_check(command_line(&COMMAND, "--json -o a.csv"), &error));
    ck_assert(
        !mbsp_schedule_output_check(command_line(&COMMAND, "--json --output-format csv"), &error));
    ck_assert_str_eq(error.text, "--json with the format csv needs --output");
}
END_TEST

static const struct {
    const char *line;
    const char *out, *saved; /* what standard output and the file get */
    bool has_summary;
} ROUTES[] = {
    {"", SCHEDULE, "", true},
    {"--quiet", SCHEDULE, "", false},
    {"-o saved", "", SCHEDULE, true},
    {"-o saved --json", STATUS "\n", SCHEDULE, false},
    {"--json", "{\"state\":\"succeeded\",\"schedule\":" SCHEDULE "}\n", "", false},
};

START_TEST(the_schedule_and_the_status_each_go_to_one_place)
{
    put_file("saved", "");
    struct mbsp_schedule_output output =
        mbsp_schedule_output_from_flags(command_line(&COMMAND, ROUTES[_i].line));
    const struct mbsp_job_texts texts = {
        .schedule = {.data = SCHEDULE, .length = strlen(SCHEDULE)}};
    const struct mbsp_text status = {.data = STATUS, .length = strlen(STATUS)};
    struct mbsp_error error;
    capture_begin();
    ck_assert(mbsp_schedule_output_write(&output, &texts, &status, &error));
    struct captured printed = capture_end();

    ck_assert_str_eq(printed.out, ROUTES[_i].out);
    ck_assert_str_eq(contents_of("saved"), ROUTES[_i].saved);
    if (ROUTES[_i].has_summary)
        ck_assert_ptr_nonnull(strstr(printed.err, "state    succeeded\n"));
    else
        ck_assert_str_eq(printed.err, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter_temporary_folder, leave_temporary_folder);
    tcase_add_loop_test(tests, the_format_comes_from_the_flag_or_else_from_the_longest_extension, 0,
                        sizeof FORMATS / sizeof *FORMATS);
    tcase_add_test(tests, only_a_json_schedule_can_go_into_the_status);
    tcase_add_loop_test(tests, the_schedule_and_the_status_each_go_to_one_place, 0,
                        sizeof ROUTES / sizeof *ROUTES);
}
