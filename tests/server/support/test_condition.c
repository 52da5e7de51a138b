/* Waiting on a condition variable with a deadline. */
#include "server/support/condition.h"
#include "support/suite.h"

#include <math.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t condition;
static bool raised;

START_TEST(wait_lasts_until_the_deadline)
{
    mbsp_condition_init(&condition);
    double deadline = mbsp_clock_seconds() + 0.02;
    pthread_mutex_lock(&lock);
    while (mbsp_condition_wait(&condition, &lock, deadline))
        continue;
    pthread_mutex_unlock(&lock);
    /* The deadline is rounded to whole nanoseconds. */
    ck_assert_double_ge(mbsp_clock_seconds(), deadline - 1e-6);
    pthread_cond_destroy(&condition);
}
END_TEST

static void *raise_condition(void *unused)
{
    pthread_mutex_lock(&lock);
    raised = true;
    pthread_cond_signal(&condition);
    pthread_mutex_unlock(&lock);
    return unused;
}

START_TEST(signal_ends_a_wait_with_a_distant_deadline_or_none)
{
    const double deadlines[] = {mbsp_clock_seconds() + 1000, INFINITY};
    pthread_t thread;
    mbsp_condition_init(&condition);
    raised = false;
    pthread_mutex_lock(&lock);
    ck_assert_int_eq(pthread_create(&thread, NULL, raise_condition, NULL), 0);
    while (!raised)
        ck_assert(mbsp_condition_wait(&condition, &lock, deadlines[_i]));
    pthread_mutex_unlock(&lock);
    pthread_join(thread, NULL);
    pthread_cond_destroy(&condition);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, wait_lasts_until_the_deadline);
    tcase_add_loop_test(tests, signal_ends_a_wait_with_a_distant_deadline_or_none, 0, 2);
}
