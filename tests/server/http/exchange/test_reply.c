/* Refusals, and how a handler's failure becomes one. */
#include "server/http/exchange/handler.h"
#include "server/http/exchanges.h"

static struct mbsp_exchange *exchange;
static struct mbsp_log server_log;
static char logged[1024];

static void set_up(void)
{
    server_log.stream = fmemopen(logged, sizeof logged, "w");
    ck_assert_ptr_nonnull(server_log.stream);
    setbuf(server_log.stream, NULL);
    exchange = exchange_create(NULL);
    exchange->log = &server_log;
}

static void tear_down(void)
{
    exchange_destroy(exchange);
    fclose(server_log.stream);
}

static void refuse_with(enum mbsp_code code, const char *text)
{
    struct mbsp_error error;
    mbsp_error_set(&error, code, "%s", text);
    ck_assert(!mbsp_refuse_error(exchange, &error, NULL));
}

START_TEST(a_refusal_replaces_the_whole_reply)
{
    mbsp_text_put(mbsp_reply_begin(exchange, MHD_HTTP_OK, "text/csv"), "half a table");
    mbsp_reply_header(exchange, "Location", "/v1/jobs/%d", 7);
    exchange->next = MBSP_NEXT_WAIT;
    ck_assert(!mbsp_is_refused(exchange));
    ck_assert_pstr_eq(reply_header(exchange, "Location"), "/v1/jobs/7");

    ck_assert(!mbsp_refuse(exchange, MHD_HTTP_FORBIDDEN, "forbidden", "not %s", "yours"));
    assert_refusal(exchange, 403, "forbidden");
    ck_assert_str_eq(exchange->reply.content_type, "application/problem+json");
    ck_assert_int_eq(exchange->reply.header_count, 0);
    ck_assert_int_eq(exchange->next, MBSP_NEXT_REPLY);
    ck_assert(exchange->reply.body.data[0] == '{');
    assert_contains(exchange->reply.body.data, "\"detail\":\"not yours\"");
}
END_TEST

START_TEST(only_temporary_refusals_ask_for_a_retry)
{
    refuse_with(MBSP_EQUEUEFULL, "full");
    assert_refusal(exchange, 429, "queue_full");
    ck_assert_pstr_eq(reply_header(exchange, "Retry-After"), "2");
    refuse_with(MBSP_ENOMEM, "no memory");
    assert_refusal(exchange, 503, "out_of_memory");
    ck_assert_pstr_eq(reply_header(exchange, "Retry-After"), "2");
    refuse_with(MBSP_EINVALID, "wrong");
    ck_assert_ptr_null(reply_header(exchange, "Retry-After"));
}
END_TEST

START_TEST(a_long_detail_is_cut_between_characters)
{
    /* The 511 bytes of a detail end inside the two bytes of the last character. */
    mbsp_refuse(exchange, MHD_HTTP_NOT_FOUND, "not_found", "%510sé", "end");
    assert_contains(exchange->reply.body.data, " end\"");
}
END_TEST

START_TEST(only_failures_of_the_server_are_logged)
{
    refuse_with(MBSP_EINVALID, "the client's mistake");
    ck_assert_int_eq(ftell(server_log.stream), 0);
    refuse_with(MBSP_EINTERNAL, "our mistake");
    assert_contains(logged, "our mistake");
    assert_contains(logged, "/test");
}
END_TEST

START_TEST(the_message_of_the_database_goes_only_to_the_log)
{
    refuse_with(MBSP_EUNAVAILABLE, "no route to db.example");
    assert_refusal(exchange, 503, "unavailable");
    ck_assert_ptr_null(strstr(exchange->reply.body.data, "db.example"));
    assert_contains(logged, "db.example");
}
END_TEST

static bool fail_with_error(struct mbsp_exchange *handled, struct mbsp_error *error)
{
    (void)handled;
    return mbsp_fail(error, MBSP_ENOTFOUND, "no such job");
}

static bool fail_with_refusal(struct mbsp_exchange *handled, struct mbsp_error *error)
{
    mbsp_error_set(error, MBSP_EINTERNAL, "a leftover");
    return mbsp_refuse(handled, MHD_HTTP_FORBIDDEN, "forbidden", "not yours");
}

static bool lose_text(struct mbsp_exchange *handled, struct mbsp_error *error)
{
    (void)error;
    mbsp_reply_begin(handled, MHD_HTTP_OK, "text/plain")->out_of_memory = true;
    return true;
}

static bool write_100_kib(struct mbsp_exchange *handled, struct mbsp_error *error)
{
    static const char zeros[100 * KIB];
    (void)error;
    mbsp_text_append(mbsp_reply_begin(handled, MHD_HTTP_OK, "text/plain"), zeros, sizeof zeros);
    return true;
}

START_TEST(the_error_of_a_handler_becomes_a_refusal)
{
    mbsp_handler_run(exchange, fail_with_error);
    assert_refusal(exchange, 404, "not_found");
    assert_contains(exchange->reply.body.data, "no such job");
}
END_TEST

START_TEST(the_refusal_of_a_handler_stands)
{
    mbsp_handler_run(exchange, fail_with_refusal);
    assert_refusal(exchange, 403, "forbidden");
}
END_TEST

START_TEST(an_incomplete_body_is_not_sent)
{
    mbsp_handler_run(exchange, lose_text);
    assert_refusal(exchange, 503, "out_of_memory");
}
END_TEST

START_TEST(a_reply_is_charged_to_the_buffer_budget)
{
    exchange->next = MBSP_NEXT_BULK;
    mbsp_handler_run(exchange, write_100_kib);
    ck_assert_uint_eq(exchange->reply.status, 200);
    ck_assert_int_eq(exchange->next, MBSP_NEXT_REPLY);
    ck_assert_uint_eq(exchange->buffer_budget->used, 100 * KIB);

    struct mbsp_exchange *other = exchange_create(NULL);
    ck_assert(mbsp_buffers_charge(exchange, MIB));
    mbsp_handler_run(other, write_100_kib);
    assert_refusal(other, 503, "busy");
    exchange_destroy(other);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_refusal_replaces_the_whole_reply);
    tcase_add_test(tests, only_temporary_refusals_ask_for_a_retry);
    tcase_add_test(tests, a_long_detail_is_cut_between_characters);
    tcase_add_test(tests, only_failures_of_the_server_are_logged);
    tcase_add_test(tests, the_message_of_the_database_goes_only_to_the_log);
    tcase_add_test(tests, the_error_of_a_handler_becomes_a_refusal);
    tcase_add_test(tests, the_refusal_of_a_handler_stands);
    tcase_add_test(tests, an_incomplete_body_is_not_sent);
    tcase_add_test(tests, a_reply_is_charged_to_the_buffer_budget);
}
