/* The solver "ilp", through the whole pipeline. No test needs a time limit to be long enough. */
#include "support/allocation.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

static void begin(struct mbsp_instance instance)
{
    job_run_begin(instance);
    job.request.options.solver = MBSP_METHOD_ILP;
}

START_TEST(small_job_is_solved_at_any_scale_and_the_run_ends)
{
    double unit = (const double[]){1, 1e-6, 1e12}[_i / 2];
    begin(fork_instance(unit));
    job.request.options.ilp_model = _i % 2;
    job_run_solve();
    ck_assert_double_eq_tol(job.result.progress.baseline_cost / unit, 74, 1e-6);
    ck_assert_double_eq_tol(job.result.progress.cost / unit, 43, 1e-6);
    ck_assert_str_eq(job.result.progress.found_by, "ilp");
    ck_assert_int_ne(job.result.progress.stop_reason, MBSP_STOP_TIME_LIMIT);
    ck_assert_str_eq(job.warning, "");
}
END_TEST

/* The time limit may fall anywhere in the work. The job and its options vary with the seed. */
START_TEST(result_is_valid_when_the_time_is_short)
{
    for (int seed = 0; seed < 16; seed++) {
        begin(random_instance((uint64_t)seed, seed % 4 ? 20 : 150));
        job.request.options.time_limit = 0.1;
        job.request.options.scheduler = seed / 4;
        job.request.options.eviction = seed % 2;
        job.request.options.ilp_model = seed % 3 == 0;
        job_run_solve();
    }
}
END_TEST

/* Both formulations, under both costs. */
START_TEST(random_job_is_improved)
{
    begin(random_instance(11, 24));
    job.instance.cost_model = _i % 2;
    job.request.options.ilp_model = _i / 2;
    job_run_cancel_at_first_gain();
    job_run_solve();
    ck_assert_double_lt(job.result.progress.cost, job.result.progress.baseline_cost);
    ck_assert_str_eq(job.result.progress.found_by, "ilp");
}
END_TEST

static void cancel_on_warning(void *context, const char *text)
{
    (void)context;
    snprintf(job.warning, sizeof job.warning, "%s", text);
    atomic_store(&job.cancel, true);
}

START_TEST(large_job_is_told_about_its_windows)
{
    begin(random_instance(1, 2000));
    job.request.observer.on_warning = cancel_on_warning;
    job_run_solve();
    ck_assert_ptr_nonnull(strstr(job.warning, "solved in windows"));
    ck_assert_int_eq(job.result.progress.stop_reason, MBSP_STOP_CANCELLED);
}
END_TEST

START_TEST(job_without_cbc_keeps_its_baseline)
{
    begin(fork_instance(1));
    job.request.cbc_program = "/no/such/program";
    job_run_solve();
    ck_assert_ptr_nonnull(strstr(job.warning, "without CBC"));
    ck_assert_double_eq(job.result.progress.cost, job.result.progress.baseline_cost);
}
END_TEST

static bool solve(void *context, struct mbsp_error *failure)
{
    (void)context;
    mbsp_result_release(&job.result);
    return mbsp_solve(&job.request, &job.result, failure);
}

/* Without CBC, the solver builds one model and ends. */
START_TEST(pipeline_survives_failed_allocations)
{
    begin(fork_instance(1));
    job.request.cbc_program = "/no/such/program";
    check_allocation_failures(solve, NULL);
    ck_assert_ptr_nonnull(strstr(job.warning, "without CBC"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, job_run_end);
    tcase_add_loop_test(tests, small_job_is_solved_at_any_scale_and_the_run_ends, 0, 6);
    tcase_add_test(tests, result_is_valid_when_the_time_is_short);
    tcase_add_loop_test(tests, random_job_is_improved, 0, 4);
    tcase_add_test(tests, large_job_is_told_about_its_windows);
    tcase_add_test(tests, job_without_cbc_keeps_its_baseline);
    tcase_add_test(tests, pipeline_survives_failed_allocations);
}
