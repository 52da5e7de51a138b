/* The pipeline as a whole. */
#include "solvers/solve.h"
#include "support/jobs.h"
#include "support/small_run.h"
#include "support/suite.h"

#include <string.h>

START_TEST(a_given_start_is_never_lost)
{
    struct mbsp_schedule start = schedule_from_text(small.instance.dag, PARALLEL);
    struct mbsp_result result;
    struct mbsp_error error;
    small.request.options.solver = MBSP_METHOD_BASELINE;
    small.request.options.scheduler = MBSP_SCHEDULER_DFS;
    small.request.start = &start;
    ck_assert(mbsp_solve(&small.request, &result, &error));
    ck_assert_double_eq(result.progress.baseline_cost, 13);
    ck_assert_double_eq(result.progress.cost, 7);
    ck_assert_str_eq(result.progress.found_by, "start");
    mbsp_result_release(&result);
    mbsp_schedule_release(&start);
}
END_TEST

/* Stored jobs hold these numbers. */
START_TEST(released_methods_keep_their_places_in_the_table)
{
    const char *released = "auto|baseline|search|ilp|divide";
    ck_assert_int_eq(strncmp(MBSP_METHOD_CHOICES, released, strlen(released)), 0);
    ck_assert_int_eq(mbsp_options_default().solver, MBSP_METHOD_AUTO);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, small_run_set_up, small_run_tear_down);
    tcase_add_test(tests, a_given_start_is_never_lost);
    tcase_add_test(tests, released_methods_keep_their_places_in_the_table);
}
