/* The limits on a request's body, and the estimate of the memory for parsing it. */
#include "server/http/exchange/query.h"
#include "server/http/exchanges.h"

static const struct mbsp_route SUBMIT = {.parameters = "wait", .takes_job = true};
static const struct mbsp_route CANCEL = {0};
static char zeros[MIB];

static struct mbsp_server_limits limits;
static struct mbsp_exchange *exchange;

static void set_up(void)
{
    limits = (struct mbsp_server_limits){.body = 4 * MIB, .parse_memory = 1024 * MIB, .nodes = 9};
    exchange = exchange_create(&SUBMIT);
    exchange->limits = &limits;
}

static void tear_down(void)
{
    exchange_destroy(exchange);
}

static void assert_largest_body(size_t size, const char *reason)
{
    ck_assert(mbsp_body_check_announced(exchange, size));
    ck_assert(!mbsp_body_check_announced(exchange, size + 1));
    assert_refusal(exchange, 413, "too_large");
    assert_contains(exchange->reply.body.data, reason);
}

START_TEST(a_refusal_names_the_limit_that_binds)
{
    assert_largest_body(4 * MIB, "--max-body");
    limits.parse_memory = 32 * MIB;
    assert_largest_body(MIB, "--parse-memory");
    exchange->route = &CANCEL;
    assert_largest_body(512 * KIB, "this route needs none");
}
END_TEST

START_TEST(an_announced_body_must_fit_but_holds_no_memory)
{
    ck_assert(mbsp_body_check_announced(exchange, MIB));
    ck_assert_uint_eq(exchange->buffer_budget->used, 0);

    struct mbsp_exchange *other = exchange_create(&SUBMIT);
    ck_assert(mbsp_body_append(other, zeros, 100 * KIB));
    ck_assert(!mbsp_body_check_announced(exchange, MIB));
    assert_refusal(exchange, 503, "busy");
    exchange_destroy(other);
}
END_TEST

START_TEST(pieces_add_up_until_the_body_is_released)
{
    limits.body = 200 * KIB;
    ck_assert(mbsp_body_append(exchange, zeros, 100 * KIB));
    ck_assert(mbsp_body_append(exchange, zeros, 100 * KIB));
    ck_assert_uint_eq(exchange->buffer_budget->used, 200 * KIB);
    ck_assert(!mbsp_body_append(exchange, zeros, 1));
    assert_refusal(exchange, 413, "too_large");
    mbsp_body_release(exchange);
    ck_assert_uint_eq(exchange->buffer_budget->used, 0);
}
END_TEST

START_TEST(only_a_large_body_reserves_parse_memory)
{
    ck_assert_uint_eq(mbsp_body_parse_memory(exchange), 0);
    ck_assert(mbsp_body_append(exchange, zeros, 512 * KIB));
    ck_assert_uint_eq(mbsp_body_parse_memory(exchange), 0);
    ck_assert(mbsp_body_append(exchange, zeros, 1));
    ck_assert_uint_eq(mbsp_body_parse_memory(exchange), 32 * (512 * KIB + 1));
}
END_TEST

START_TEST(a_gzipped_body_counts_as_the_most_that_it_could_unpack_to)
{
    ck_assert(mbsp_body_append(exchange, "\x1f\x8b", 2));
    ck_assert(mbsp_body_append(exchange, zeros, KIB - 2));
    ck_assert_uint_eq(mbsp_body_parse_memory(exchange), KIB * 1032 * 32);

    /* A reservation above --parse-memory could never be granted. */
    limits.parse_memory = 64 * MIB;
    ck_assert(mbsp_body_append(exchange, zeros, MIB));
    ck_assert_uint_eq(mbsp_body_parse_memory(exchange), limits.parse_memory);
}
END_TEST

START_TEST(the_job_gets_the_limits_and_its_own_parameters)
{
    struct mbsp_error error;
    ck_assert(mbsp_query_add(exchange, (struct mbsp_override){"wait", "5"}, &error));
    ck_assert(mbsp_query_add(exchange, (struct mbsp_override){"processors", "4"}, &error));
    struct mbsp_override overrides[MBSP_MAX_PARAMETERS];
    struct mbsp_input input = mbsp_body_as_job_input(exchange, overrides);
    ck_assert_str_eq(input.bytes, "");
    ck_assert_uint_eq(input.override_count, 1);
    ck_assert_str_eq(input.overrides[0].key, "processors");
    ck_assert_uint_eq(input.limits.bytes, 4 * MIB);
    ck_assert_int_eq(input.limits.nodes, 9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_refusal_names_the_limit_that_binds);
    tcase_add_test(tests, an_announced_body_must_fit_but_holds_no_memory);
    tcase_add_test(tests, pieces_add_up_until_the_body_is_released);
    tcase_add_test(tests, only_a_large_body_reserves_parse_memory);
    tcase_add_test(tests, a_gzipped_body_counts_as_the_most_that_it_could_unpack_to);
    tcase_add_test(tests, the_job_gets_the_limits_and_its_own_parameters);
}
