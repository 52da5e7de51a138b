/* The gate for candidate schedules, and the limits that stop a run. */
#include "support/small_run.h"
#include "support/suite.h"

#include <string.h>

START_TEST(the_gate_keeps_only_cheaper_schedules_and_credits_their_stage)
{
    struct mbsp_error error;
    ck_assert(small_run_offer("first", SERIAL, &error) &&
              small_run_offer("second", PARALLEL, &error));
    ck_assert(small_run_offer("third", SERIAL, &error) &&
              small_run_offer("third", PARALLEL, &error));
    struct mbsp_progress progress = mbsp_run_progress(&small.run);
    ck_assert_int_eq(small.incumbents, 2);
    ck_assert_double_eq(progress.cost, 7);
    ck_assert_str_eq(progress.found_by, "second");
    ck_assert_int_eq(progress.stage_count, 3);
    ck_assert_int_eq(progress.stages[2].improvements, 0);
}
END_TEST

START_TEST(the_gate_names_the_stage_of_an_invalid_schedule)
{
    struct mbsp_error error;
    ck_assert(!small_run_offer("careless", "la ; cb sb", &error));
    ck_assert_int_eq(error.code, MBSP_EINTERNAL);
    ck_assert_ptr_nonnull(strstr(error.text, "careless"));
    ck_assert_int_eq(small.incumbents, 0);
}
END_TEST

START_TEST(a_run_is_optimal_only_when_the_bound_is_met)
{
    struct mbsp_error error;
    ck_assert(small_run_offer("first", PARALLEL, &error));
    mbsp_run_raise_bound(&small.run, 6.999);
    mbsp_run_raise_bound(&small.run, 3);
    ck_assert_int_eq(small_run_stop_reason(), MBSP_STOP_NONE);
    ck_assert_double_eq(mbsp_run_progress(&small.run).lower_bound, 6.999);
    mbsp_run_raise_bound(&small.run, 7);
    ck_assert_int_eq(small_run_stop_reason(), MBSP_STOP_OPTIMAL);
}
END_TEST

START_TEST(the_gap_limit_stops_a_run)
{
    struct mbsp_error error;
    small.request.options.gap_limit = 0.2;
    mbsp_run_raise_bound(&small.run, 6);
    ck_assert(small_run_offer("first", SERIAL, &error));
    ck_assert_int_eq(small_run_stop_reason(), MBSP_STOP_NONE);
    ck_assert(small_run_offer("first", PARALLEL, &error));
    ck_assert_int_eq(small_run_stop_reason(), MBSP_STOP_GAP);
}
END_TEST

START_TEST(the_stall_limit_stops_a_run)
{
    struct mbsp_error error;
    small.request.options.stall_limit = 0.01;
    ck_assert(small_run_offer("first", SERIAL, &error));
    while (!mbsp_run_should_stop(&small.run))
        continue;
    ck_assert_int_eq(small_run_stop_reason(), MBSP_STOP_STALL);
    ck_assert_double_ge(mbsp_run_elapsed(&small.run), 0.01);
}
END_TEST

START_TEST(time_spent_before_counts_against_the_limit)
{
    mbsp_run_release(&small.run);
    small.request.elapsed_before = small.request.options.time_limit;
    ck_assert(mbsp_run_init(&small.run, &small.request, &(struct mbsp_error){0}));
    ck_assert_int_eq(small_run_stop_reason(), MBSP_STOP_TIME_LIMIT);
}
END_TEST

START_TEST(a_stall_goes_on_across_an_interruption)
{
    struct mbsp_error error;
    small.request.elapsed_before = small.request.stalled_before =
        small.request.options.stall_limit = 500;
    mbsp_run_release(&small.run);
    ck_assert(mbsp_run_init(&small.run, &small.request, &(struct mbsp_error){0}));
    ck_assert(small_run_offer("start", SERIAL, &error));
    ck_assert(!mbsp_run_should_stop(&small.run));
    mbsp_run_resume_stall(&small.run);
    ck_assert_int_eq(small_run_stop_reason(), MBSP_STOP_STALL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, small_run_set_up, small_run_tear_down);
    tcase_add_test(tests, the_gate_keeps_only_cheaper_schedules_and_credits_their_stage);
    tcase_add_test(tests, the_gate_names_the_stage_of_an_invalid_schedule);
    tcase_add_test(tests, a_run_is_optimal_only_when_the_bound_is_met);
    tcase_add_test(tests, the_gap_limit_stops_a_run);
    tcase_add_test(tests, the_stall_limit_stops_a_run);
    tcase_add_test(tests, time_spent_before_counts_against_the_limit);
    tcase_add_test(tests, a_stall_goes_on_across_an_interruption);
}
