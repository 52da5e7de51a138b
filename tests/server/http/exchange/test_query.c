/* Checking query parameters against a route, and reading their values. */
#include "server/http/exchange/query.h"
#include "server/http/exchanges.h"

static const struct mbsp_route POLL = {.parameters = "wait, after"};
static const struct mbsp_route SUBMIT = {.parameters = "wait", .takes_job = true};
static const struct mbsp_route PLAIN = {0};

static struct mbsp_exchange *exchange;
static struct mbsp_error error;

static void set_up(void)
{
    exchange = exchange_create(&POLL);
}

static void tear_down(void)
{
    exchange_destroy(exchange);
}

static bool add(const char *key, const char *value)
{
    return mbsp_query_add(exchange, (struct mbsp_override){key, value}, &error);
}

START_TEST(a_route_takes_whole_names_only)
{
    ck_assert(mbsp_route_takes_parameter(&POLL, "wait"));
    ck_assert(mbsp_route_takes_parameter(&POLL, "after"));
    const char *others[] = {"wai", "waits", "Wait", " after", "wait, after", ""};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        ck_assert_msg(!mbsp_route_takes_parameter(&POLL, others[i]), "%s", others[i]);
}
END_TEST

START_TEST(an_unknown_parameter_is_answered_with_the_known_ones)
{
    ck_assert(!add("processors", "4"));
    ck_assert_int_eq(error.code, MBSP_EINVALID);
    assert_contains(error.text, "\"processors\"; this route takes wait, after");

    exchange->route = &PLAIN;
    ck_assert(!add("wait", "1"));
    assert_contains(error.text, "takes none");
}
END_TEST

START_TEST(a_route_with_a_job_also_takes_its_fields)
{
    exchange->route = &SUBMIT;
    ck_assert(add("wait", "1"));
    ck_assert(add("processors", "4"));
    ck_assert(!add("procesors", "4"));
    assert_contains(error.text, "procesors");
}
END_TEST

START_TEST(the_last_of_a_repeated_parameter_counts)
{
    ck_assert(add("wait", "1") && add("after", "2") && add("wait", "3"));
    ck_assert_str_eq(mbsp_query_text(exchange, "wait"), "3");
    ck_assert_str_eq(mbsp_query_text(exchange, "after"), "2");
}
END_TEST

START_TEST(the_number_of_parameters_is_bounded)
{
    for (int i = 0; i < MBSP_MAX_PARAMETERS; i++)
        ck_assert(add("wait", "1"));
    ck_assert(!add("wait", "1"));
    ck_assert_uint_eq(exchange->request.parameter_count, MBSP_MAX_PARAMETERS);
}
END_TEST

START_TEST(a_missing_parameter_keeps_its_default)
{
    double seconds = 7;
    int64_t count = -1;
    ck_assert_ptr_null(mbsp_query_text(exchange, "wait"));
    ck_assert(mbsp_query_seconds(exchange, "wait", &seconds, &error) && seconds == 7);
    ck_assert(mbsp_query_whole_number(exchange, "after", &count, &error) && count == -1);
}
END_TEST

START_TEST(numbers_are_read)
{
    double seconds;
    int64_t count;
    ck_assert(add("wait", "0.25") && add("after", "999999999999999999"));
    ck_assert(mbsp_query_seconds(exchange, "wait", &seconds, &error));
    ck_assert_double_eq(seconds, 0.25);
    ck_assert(mbsp_query_whole_number(exchange, "after", &count, &error));
    ck_assert_int_eq(count, 999999999999999999);
}
END_TEST

static const char *const BAD_SECONDS[] = {"", "soon", "1s", "-1", "inf", "nan", "1e999"};

START_TEST(bad_seconds_are_refused)
{
    double seconds;
    ck_assert(add("wait", BAD_SECONDS[_i]));
    ck_assert(!mbsp_query_seconds(exchange, "wait", &seconds, &error));
    assert_contains(error.text, "wait must be");
}
END_TEST

static const char *const BAD_COUNTS[] = {"", "-1", "+1", " 1", "1.5", "9999999999999999999"};

START_TEST(bad_counts_are_refused)
{
    int64_t count;
    ck_assert(add("after", BAD_COUNTS[_i]));
    ck_assert(!mbsp_query_whole_number(exchange, "after", &count, &error));
    assert_contains(error.text, "after must be");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_route_takes_whole_names_only);
    tcase_add_test(tests, an_unknown_parameter_is_answered_with_the_known_ones);
    tcase_add_test(tests, a_route_with_a_job_also_takes_its_fields);
    tcase_add_test(tests, the_last_of_a_repeated_parameter_counts);
    tcase_add_test(tests, the_number_of_parameters_is_bounded);
    tcase_add_test(tests, a_missing_parameter_keeps_its_default);
    tcase_add_test(tests, numbers_are_read);
    add_table_test(tests, bad_seconds_are_refused, BAD_SECONDS);
    add_table_test(tests, bad_counts_are_refused, BAD_COUNTS);
}
