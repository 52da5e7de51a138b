/* The real commands: their declarations are consistent, and they refuse wrong usage before they do
 * any work. */
#include "cli/commands/table.h"
#include "support/capture.h"
#include "support/command_line.h"
#include "support/suite.h"

#include <stdlib.h>

static void set_up(void)
{
    clearenv();
}

static void assert_flag_is_consistent(const struct mbsp_flag_set *flags, int index)
{
    const struct mbsp_flag *flag = &flags->all[index];
    ck_assert_msg(flag->help && *flag->help, "--%s has no help", flag->name);
    ck_assert_uint_lt(strlen("MBSP_") + strlen(flag->name), MBSP_FLAG_NAME_SIZE);
    ck_assert_msg(mbsp_flag_set_find(flags, flag->name) == index, "--%s is declared twice",
                  flag->name);
    ck_assert(!flag->alias || mbsp_flag_set_find(flags, flag->alias) == index);
    for (int other = 0; other < index && flag->letter; other++)
        ck_assert_int_ne(flags->all[other].letter, flag->letter);
    struct mbsp_error error = {0};
    ck_assert_msg(!flag->default_value ||
                      mbsp_flag_check(flag, flag->name, flag->default_value, &error),
                  "%s", error.text);
}

START_TEST(every_flag_has_help_a_name_of_its_own_and_a_valid_default)
{
    for (const struct mbsp_command *const *command = mbsp_commands; *command; command++) {
        ck_assert_ptr_eq(mbsp_command_find((*command)->name), *command);
        struct mbsp_flag_set flags;
        mbsp_command_collect_flags(*command, &flags);
        ck_assert_int_gt(flags.count, 0);
        for (int i = 0; i < flags.count; i++)
            assert_flag_is_consistent(&flags, i);
    }
}
END_TEST

START_TEST(an_unknown_command_gets_a_guess_if_one_is_close)
{
    capture_begin();
    ck_assert_ptr_null(mbsp_command_find("sumbit"));
    ck_assert_ptr_null(mbsp_command_find("xyzzy"));
    ck_assert_str_eq(capture_end().err, "mbsp: unknown command \"sumbit\"; did you mean submit?\n"
                                        "See \"mbsp --help\".\n"
                                        "mbsp: unknown command \"xyzzy\"\n"
                                        "See \"mbsp --help\".\n");
}
END_TEST

/* If one of these were accepted, it would fail for another reason: the address is no URL, the files
 * are missing, and the data folder cannot be made. So none can reach a server or start one. */
#define NO_SERVER " --url ftp://"
#define NO_STORE " --data /dev/null/data"

static const struct {
    const char *command, *line, *message;
} WRONG_USAGE[] = {
    {"check", "- -", "only one file can be standard input"},
    {"get", "1 --which input --format csv" NO_SERVER, "a job's input comes only as json"},
    {"submit", "job --idempotency-key=" NO_SERVER,
     "--idempotency-key must be one word of printable ASCII"},
    {"serve", "--tls-cert cert.pem" NO_STORE, "--tls-cert and --tls-key go together"},
    {"worker", "--workers 0" NO_STORE, "--workers must be at least 1"},
    {"token", "add" NO_STORE, "add takes a NAME"},
    {"token", "list ci" NO_STORE, "list takes no NAME"},
    {"token", "revoke ci --admin" NO_STORE, "--admin goes with add"},
    {"backup", "copy --database no=url", "back up a --database with pg_dump"},
    {"migrate", NO_STORE, "--database must name where the jobs go"},
};

START_TEST(flags_that_do_not_fit_together_are_wrong_usage)
{
    const struct mbsp_command *command = mbsp_command_find(WRONG_USAGE[_i].command);
    const struct mbsp_arguments *arguments = command_line(command, WRONG_USAGE[_i].line);
    capture_begin();
    enum mbsp_exit status = command->run(arguments);
    struct captured printed = capture_end();

    char expected[256];
    snprintf(expected, sizeof expected, "mbsp %s: %s\nSee \"mbsp %s --help\".\n", command->name,
             WRONG_USAGE[_i].message, command->name);
    ck_assert_int_eq(status, MBSP_EXIT_USAGE);
    ck_assert_str_eq(printed.err, expected);
    ck_assert_str_eq(printed.out, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, every_flag_has_help_a_name_of_its_own_and_a_valid_default);
    tcase_add_test(tests, an_unknown_command_gets_a_guess_if_one_is_close);
    tcase_add_loop_test(tests, flags_that_do_not_fit_together_are_wrong_usage, 0,
                        sizeof WRONG_USAGE / sizeof *WRONG_USAGE);
}
