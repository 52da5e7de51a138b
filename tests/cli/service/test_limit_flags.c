/* The server's limits as flags, and fitting them to the limit on open files. */
#include "cli/service/limit_flags.h"
#include "support/capture.h"
#include "support/command_line.h"
#include "support/suite.h"

#include <stdlib.h>
#include <sys/resource.h>

static const struct mbsp_command COMMAND = {.name = "serve", .add_flags = mbsp_add_limit_flags};

static void set_up(void)
{
    clearenv();
}

static struct mbsp_server_limits limits_from(const char *line)
{
    struct mbsp_server_limits limits;
    struct mbsp_error error;
    ck_assert(mbsp_limits_from_flags(command_line(&COMMAND, line), &limits, &error));
    return limits;
}

START_TEST(each_kind_of_limit_comes_from_its_flag_its_variable_or_its_default)
{
    setenv("MBSP_MAX_NODES", "30", 1);
    struct mbsp_server_limits limits = limits_from("--max-body 2K --idle-timeout 0.5");
    ck_assert_uint_eq(limits.body, 2048);
    ck_assert_double_eq(limits.idle_timeout, 0.5);
    ck_assert_int_eq(limits.nodes, 30);
    ck_assert_int_eq(limits.connections, 8192);
}
END_TEST

START_TEST(a_limit_out_of_range_is_refused)
{
    struct mbsp_error error;
    ck_assert_ptr_null(try_command_line(&COMMAND, "--max-nodes 0", &error));
    ck_assert_ptr_null(try_command_line(&COMMAND, "--max-nodes 3000000000", &error));
    ck_assert_ptr_null(try_command_line(&COMMAND, "--idle-timeout 0", &error));
    struct mbsp_server_limits limits;
    ck_assert(!mbsp_limits_from_flags(command_line(&COMMAND, "--max-body 1X"), &limits, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "--max-body must be a size"));
}
END_TEST

static const struct {
    rlim_t files; /* the hard limit */
    const char *line;
    int connections, waiting;
    bool warns;
} FITS[] = {
    {1024, "--max-connections 768 --max-waiting 700", 768, 700, false},
    {1024, "--max-connections 769 --max-waiting 700", 768, 576, true},
    {1024, "--max-waiting 10", 768, 10, true},
    {200, "", 100, 75, true},
};

START_TEST(connections_leave_some_files_to_the_store)
{
    struct mbsp_server_limits limits = limits_from(FITS[_i].line);
    struct rlimit files = {.rlim_cur = 100, .rlim_max = FITS[_i].files};
    ck_assert_int_eq(setrlimit(RLIMIT_NOFILE, &files), 0);
    capture_begin();
    mbsp_limits_fit_to_open_files(&limits, &(struct mbsp_log){.stream = stderr});
    const char *log = capture_end().err;

    ck_assert_int_eq(limits.connections, FITS[_i].connections);
    ck_assert_int_eq(limits.waiting, FITS[_i].waiting);
    ck_assert((strstr(log, " warning few_files ") != NULL) == FITS[_i].warns);
    ck_assert_int_eq(getrlimit(RLIMIT_NOFILE, &files), 0);
    ck_assert_uint_eq(files.rlim_cur, FITS[_i].files);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, each_kind_of_limit_comes_from_its_flag_its_variable_or_its_default);
    tcase_add_test(tests, a_limit_out_of_range_is_refused);
    tcase_add_loop_test(tests, connections_leave_some_files_to_the_store, 0,
                        sizeof FITS / sizeof *FITS);
}
