/* When a long poll answers, and when it goes on waiting. */
#include "server/http/exchange/query.h"
#include "server/http/exchanges.h"
#include "server/http/waiting/fake_store.h"
#include "server/http/waiting/long_poll.h"

static const struct mbsp_route POLL = {.parameters = "wait"};

static struct mbsp_status_cache cache;
static struct mbsp_exchange *exchange;
static struct mbsp_error error;

static void set_up(void)
{
    fake_store = (struct fake_store){.state = MBSP_JOB_RUNNING, .incumbents = 2};
    memset(&cache, 0, sizeof cache);
    mbsp_status_cache_init(&cache, NULL, false);
    exchange = exchange_create(&POLL);
    exchange->job_id[0] = 'a';
}

static void tear_down(void)
{
    exchange_destroy(exchange);
    mbsp_status_cache_release(&cache);
}

/* `wait` is the value of the query parameter, or NULL. */
static void set_deadline(const char *wait)
{
    ck_assert(!wait || mbsp_query_add(exchange, (struct mbsp_override){"wait", wait}, &error));
    ck_assert(mbsp_long_poll_set_deadline(exchange, &error));
}

START_TEST(the_deadline_is_at_most_five_minutes_away)
{
    exchange->asked_at = 1000;
    set_deadline(NULL);
    ck_assert_double_eq(exchange->wait.deadline, 1000);
    set_deadline("2.5");
    ck_assert_double_eq(exchange->wait.deadline, 1002.5);
    set_deadline("86400");
    ck_assert_double_eq(exchange->wait.deadline, 1300);
}
END_TEST

/* The job has two incumbents. */
static const struct {
    const char *wait;
    int64_t known_incumbents;
    enum mbsp_job_state state;
    bool cut_short, answers;
} POLLS[] = {
    {NULL, MBSP_IGNORE_INCUMBENTS, MBSP_JOB_RUNNING, .answers = true},
    {"300", MBSP_IGNORE_INCUMBENTS, MBSP_JOB_QUEUED, .answers = false},
    {"300", MBSP_IGNORE_INCUMBENTS, MBSP_JOB_RUNNING, .answers = false},
    {"300", MBSP_IGNORE_INCUMBENTS, MBSP_JOB_RUNNING, .cut_short = true, .answers = true},
    {"300", MBSP_IGNORE_INCUMBENTS, MBSP_JOB_FAILED, .answers = true},
    {"300", 1, MBSP_JOB_RUNNING, .answers = true},
    {"300", 2, MBSP_JOB_RUNNING, .answers = false},
    {"300", 2, MBSP_JOB_SUCCEEDED, .answers = true},
};

START_TEST(a_poll_answers_once_its_wait_is_over)
{
    fake_store.state = POLLS[_i].state;
    set_deadline(POLLS[_i].wait);
    exchange->wait.known_incumbents = POLLS[_i].known_incumbents;
    exchange->wait.cut_short = POLLS[_i].cut_short;
    ck_assert(mbsp_long_poll(&cache, exchange, &error));
    ck_assert_uint_eq(exchange->reply.status, POLLS[_i].answers ? 200 : 0);
    ck_assert_int_eq(exchange->next, POLLS[_i].answers ? MBSP_NEXT_REPLY : MBSP_NEXT_WAIT);
}
END_TEST

START_TEST(the_answer_replaces_an_earlier_body)
{
    mbsp_text_put(&exchange->reply.body, "the status as submitted");
    ck_assert(mbsp_long_poll(&cache, exchange, &error));
    const struct mbsp_text *body = &exchange->reply.body;
    ck_assert(body->data[0] == '{');
    assert_contains(body->data, "\"state\":\"running\"");
    ck_assert_str_eq(body->data + body->length - 2, "}\n");
}
END_TEST

START_TEST(a_poll_fails_instead_of_waiting_for_the_store)
{
    fake_store.is_away = true;
    set_deadline("300");
    ck_assert(!mbsp_long_poll(&cache, exchange, &error));
    ck_assert_int_eq(exchange->next, MBSP_NEXT_REPLY);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_deadline_is_at_most_five_minutes_away);
    add_table_test(tests, a_poll_answers_once_its_wait_is_over, POLLS);
    tcase_add_test(tests, the_answer_replaces_an_earlier_body);
    tcase_add_test(tests, a_poll_fails_instead_of_waiting_for_the_store);
}
