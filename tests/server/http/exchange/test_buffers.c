/* The accounting of --buffer-memory. The budget here is 1 MiB. */
#include "server/http/exchanges.h"

static struct mbsp_exchange *first, *second;

static void set_up(void)
{
    first = exchange_create(NULL);
    second = exchange_create(NULL);
}

static size_t used(void)
{
    return first->buffer_budget->used;
}

static void tear_down(void)
{
    exchange_destroy(second);
    ck_assert(mbsp_buffers_charge(first, 0));
    ck_assert_uint_eq(used(), 0);
    exchange_destroy(first);
}

START_TEST(a_charge_replaces_the_previous_one)
{
    ck_assert(mbsp_buffers_charge(first, 300 * KIB));
    ck_assert(mbsp_buffers_charge(second, 100 * KIB));
    ck_assert(mbsp_buffers_charge(first, 500 * KIB));
    ck_assert_uint_eq(used(), 600 * KIB);
    ck_assert(mbsp_buffers_charge(first, 200 * KIB));
    ck_assert_uint_eq(used(), 300 * KIB);
}
END_TEST

START_TEST(small_bodies_pass_when_the_budget_is_full)
{
    ck_assert(mbsp_buffers_charge(first, MIB));
    ck_assert(mbsp_buffers_charge(second, 64 * KIB));
    ck_assert_uint_eq(used(), MIB);
    ck_assert(!mbsp_buffers_charge(second, 64 * KIB + 1));
}
END_TEST

START_TEST(passing_the_limit_refuses_and_gives_everything_back)
{
    ck_assert(mbsp_buffers_charge(first, 600 * KIB));
    ck_assert(mbsp_buffers_charge(second, 424 * KIB));
    ck_assert(!mbsp_buffers_charge(second, 424 * KIB + 1));
    assert_refusal(second, 503, "busy");
    ck_assert_uint_eq(used(), 600 * KIB);
}
END_TEST

START_TEST(an_exchange_that_is_alone_may_pass_the_limit)
{
    ck_assert(mbsp_buffers_charge(first, 5 * MIB));
    ck_assert(mbsp_buffers_charge(first, 6 * MIB));
    ck_assert(!mbsp_buffers_charge(second, 100 * KIB));
    ck_assert_uint_eq(used(), 6 * MIB);
}
END_TEST

START_TEST(a_smaller_charge_is_never_refused)
{
    ck_assert(mbsp_buffers_charge(first, 500 * KIB));
    /* Another thread's charge may pass the limit for a moment, before that thread undoes it. */
    first->buffer_budget->used += 2 * MIB;
    ck_assert(mbsp_buffers_charge(first, 400 * KIB));
    first->buffer_budget->used -= 2 * MIB;
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_charge_replaces_the_previous_one);
    tcase_add_test(tests, small_bodies_pass_when_the_budget_is_full);
    tcase_add_test(tests, passing_the_limit_refuses_and_gives_everything_back);
    tcase_add_test(tests, an_exchange_that_is_alone_may_pass_the_limit);
    tcase_add_test(tests, a_smaller_charge_is_never_refused);
}
