/* Setting up a client from its flags. No request is sent here. */
#include "cli/client/client.h"
#include "support/capture.h"
#include "support/command_line.h"
#include "support/suite.h"

#include <stdlib.h>

static const struct mbsp_command COMMAND = {.name = "list", .flag_tables = {mbsp_client_flags}};

static void set_up(void)
{
    clearenv();
}

static bool print_authorization(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                                struct mbsp_error *error)
{
    (void)arguments, (void)error;
    fputs(client->authorization.data ? client->authorization.data : "none", stdout);
    return true;
}

static struct captured run_client(const char *line, enum mbsp_exit expected)
{
    capture_begin();
    enum mbsp_exit status = mbsp_run_with_client(command_line(&COMMAND, line), print_authorization);
    struct captured printed = capture_end();
    ck_assert_msg(status == expected, "%s ended with %d: %s", line, status, printed.err);
    return printed;
}

static const struct {
    const char *line;
    enum mbsp_exit status;
} ADDRESSES[] = {
    {"--url http://127.0.0.1:1", MBSP_EXIT_DONE},
    {"--url https://[::1]:1/behind/a/proxy/", MBSP_EXIT_DONE},
    {"--url localhost:1", MBSP_EXIT_DONE},
    {"--url=", MBSP_EXIT_USAGE},
    {"--url ftp://127.0.0.1:1", MBSP_EXIT_USAGE},
    {"--url http://127.0.0.1:port", MBSP_EXIT_USAGE},
    {"--url http://127.0.0.1:1/?a=b", MBSP_EXIT_USAGE},
    {"--url http://127.0.0.1:1/#a", MBSP_EXIT_USAGE},
};

START_TEST(the_address_must_be_http_or_https_without_a_query)
{
    run_client(ADDRESSES[_i].line, ADDRESSES[_i].status);
}
END_TEST

START_TEST(a_token_is_optional_and_loses_the_blanks_around_it)
{
    ck_assert_str_eq(run_client("", MBSP_EXIT_DONE).out, "none");
    ck_assert_str_eq(run_client("--token=", MBSP_EXIT_DONE).out, "none");
    setenv("MBSP_TOKEN", " \tsecret~\r\n", 1);
    ck_assert_str_eq(run_client("", MBSP_EXIT_DONE).out, "Authorization: Bearer secret~");
}
END_TEST

static const char *const BAD_TOKENS[] = {" ", "two words", "two\r\nlines", "caf\303\251", "a\177"};

START_TEST(a_token_must_be_one_printable_word)
{
    setenv("MBSP_TOKEN", BAD_TOKENS[_i], 1);
    ck_assert_str_eq(run_client("", MBSP_EXIT_FAILED).err,
                     "mbsp: the token must be one word of printable ASCII\n");
}
END_TEST

START_TEST(the_token_file_wins_even_if_it_is_empty)
{
    ck_assert_str_eq(run_client("--token secret --token-file /dev/null", MBSP_EXIT_FAILED).err,
                     "mbsp: /dev/null: the token must be one word of printable ASCII\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_loop_test(tests, the_address_must_be_http_or_https_without_a_query, 0,
                        sizeof ADDRESSES / sizeof *ADDRESSES);
    tcase_add_test(tests, a_token_is_optional_and_loses_the_blanks_around_it);
    tcase_add_loop_test(tests, a_token_must_be_one_printable_word, 0,
                        sizeof BAD_TOKENS / sizeof *BAD_TOKENS);
    tcase_add_test(tests, the_token_file_wins_even_if_it_is_empty);
}
