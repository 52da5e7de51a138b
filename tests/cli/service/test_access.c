/* Whether a server may start without tokens, and its first token. No socket is opened: the tests
 * only state whether the listener is on loopback. */
#include "cli/commands/table.h"
#include "cli/service/access.h"
#include "server/store/tokens.h"
#include "support/capture.h"
#include "support/command_line.h"
#include "support/folder.h"
#include "support/suite.h"

#include <stdlib.h>

static char folder[64];
static struct mbsp_store *store;
static struct mbsp_error error;
static struct captured printed;

static void set_up(void)
{
    clearenv();
    folder_create(folder, sizeof folder);
    store = mbsp_store_open(&(struct mbsp_store_config){.data = folder}, &error);
    ck_assert_ptr_nonnull(store);
}

static void tear_down(void)
{
    mbsp_store_close(store);
    folder_remove(folder);
}

enum reach {
    NETWORK,
    LOOPBACK,
};

static bool set_up_access(enum reach reach, const char *line)
{
    const struct mbsp_log log = {.stream = stderr};
    const struct mbsp_server_config config = {
        .store = store,
        .log = &log,
        .listener = {.loopback = reach == LOOPBACK, .address = "ADDRESS"}};
    const struct mbsp_arguments *arguments = command_line(mbsp_command_find("serve"), line);
    capture_begin();
    bool ok = mbsp_set_up_access(&config, arguments, &error);
    printed = capture_end();
    return ok;
}

static bool has_tokens(void)
{
    bool has = false;
    ck_assert(mbsp_store_has_tokens(store, &has, &error));
    return has;
}

START_TEST(on_loopback_no_token_is_needed)
{
    ck_assert(set_up_access(LOOPBACK, ""));
    ck_assert_str_eq(printed.err, "");
    ck_assert(!has_tokens());
}
END_TEST

START_TEST(a_network_is_served_without_tokens_only_on_request_and_with_a_warning)
{
    ck_assert(!set_up_access(NETWORK, ""));
    ck_assert_ptr_nonnull(strstr(error.text, "anyone who reaches ADDRESS could use the server"));
    ck_assert(set_up_access(NETWORK, "--allow-anonymous"));
    ck_assert_ptr_nonnull(strstr(printed.err, " warning open "));
    ck_assert(!has_tokens());
}
END_TEST

START_TEST(the_first_token_is_printed_once_and_never_logged)
{
    ck_assert(set_up_access(NETWORK, "--first-token --allow-anonymous"));
    ck_assert(has_tokens());
    size_t length = strcspn(printed.out, "\n");
    ck_assert_uint_gt(length, 0);
    ck_assert_ptr_null(memmem(printed.err, strlen(printed.err), printed.out, length));

    ck_assert(set_up_access(NETWORK, "--first-token"));
    ck_assert_str_eq(printed.out, "");
    ck_assert(set_up_access(NETWORK, ""));
}
END_TEST

START_TEST(a_token_file_wins_and_a_bad_one_makes_no_token)
{
    ck_assert(!set_up_access(LOOPBACK, "--first-token --first-token-file /dev/null"));
    ck_assert_ptr_eq(strstr(error.text, "/dev/null: "), error.text);
    ck_assert(!has_tokens());
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, on_loopback_no_token_is_needed);
    tcase_add_test(tests, a_network_is_served_without_tokens_only_on_request_and_with_a_warning);
    tcase_add_test(tests, the_first_token_is_printed_once_and_never_logged);
    tcase_add_test(tests, a_token_file_wins_and_a_bad_one_makes_no_token);
}
