/* Finding, checking and reading the job that a command line names. */
#include "cli/io/job_source.h"
#include "cli/io/temporary_files.h"
#include "support/command_line.h"
#include "support/suite.h"

static const struct mbsp_command COMMAND = {
    .name = "convert",
    .max_operands = 1,
    .flag_tables = {mbsp_job_output_flags, mbsp_job_source_flags},
    .add_flags = mbsp_add_field_and_file_flags};

static struct mbsp_job job;
static struct mbsp_error error;

static void set_up(void)
{
    enter_temporary_folder();
    put_file("job.json", "{\"dag\": {\"sources\": \"compute\", \"nodes\": [{\"id\": \"a\"}]},"
                         " \"architecture\": {\"processors\": 1, \"L\": 10}}");
}

static void tear_down(void)
{
    mbsp_job_release(&job);
    leave_temporary_folder();
}

static bool read_job(const char *line)
{
    mbsp_job_release(&job);
    struct mbsp_job_source source;
    bool ok = mbsp_job_source_open(&source, command_line(&COMMAND, line), &error) &&
              mbsp_job_source_read(&source, &job, &error);
    mbsp_job_source_release(&source);
    return ok;
}

static void assert_fails_with(const char *line, const char *beginning)
{
    ck_assert(!read_job(line));
    ck_assert_msg(strstr(error.text, beginning) == error.text, "%s", error.text);
}

static const struct {
    const char *line, *message;
} WRONG_USAGE[] = {
    {"", "expected FILE or --ninja BUILD_DIR"},
    {"job.json --ninja build", "expected FILE or --ninja BUILD_DIR, not both"},
    {"job.json --target all", "--target needs --ninja"},
    {"- --weights -", "only one file can be standard input"},
    {"job.json -o ./job.json", "--output would replace the job's own file, ./job.json"},
};

START_TEST(flags_that_do_not_fit_together_are_refused)
{
    ck_assert(!mbsp_job_source_check(command_line(&COMMAND, WRONG_USAGE[_i].line), &error));
    ck_assert_str_eq(error.text, WRONG_USAGE[_i].message);
}
END_TEST

START_TEST(the_check_reads_no_file)
{
    ck_assert(mbsp_job_source_check(command_line(&COMMAND, "absent.json -o job.json"), &error));
    ck_assert(mbsp_job_source_check(command_line(&COMMAND, "--ninja absent --target a"), &error));
}
END_TEST

START_TEST(a_flag_wins_over_the_file)
{
    ck_assert(read_job("job.json"));
    ck_assert_int_eq(job.instance.architecture.processors, 1);
    ck_assert(read_job("job.json --processors 3"));
    ck_assert_int_eq(job.instance.architecture.processors, 3);
}
END_TEST

START_TEST(an_initial_schedule_must_be_valid_and_excludes_a_warm_start)
{
    put_file("empty.json", "{\"supersteps\": []}");
    put_file("valid.json", "{\"supersteps\": [{\"processors\": "
                           "[{\"compute\": [{\"node\": \"a\"}], \"save\": [\"a\"]}]}]}");
    ck_assert_msg(read_job("job.json --initial-schedule valid.json"), "%s", error.text);
    ck_assert(job.has_initial_schedule);
    assert_fails_with("job.json --initial-schedule empty.json", "empty.json: ");
    assert_fails_with("job.json --initial-schedule valid.json --warm-start 1",
                      "give an initial schedule or a warm start, not both");
}
END_TEST

START_TEST(an_error_names_the_file_that_caused_it)
{
    put_file("broken.json", "{\"dag\":\n  {\"nodes\": [}}");
    assert_fails_with("broken.json", "broken.json:2:14: ");
    assert_fails_with("job.json --ninja-log absent", "cannot read absent: ");
    assert_fails_with("--ninja .", "cannot read ./build.ninja: ");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, flags_that_do_not_fit_together_are_refused, 0,
                        sizeof WRONG_USAGE / sizeof *WRONG_USAGE);
    tcase_add_test(tests, the_check_reads_no_file);
    tcase_add_test(tests, a_flag_wins_over_the_file);
    tcase_add_test(tests, an_initial_schedule_must_be_valid_and_excludes_a_warm_start);
    tcase_add_test(tests, an_error_names_the_file_that_caused_it);
}
