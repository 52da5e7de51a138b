/* The solver "divide", through the whole pipeline. No test needs a time limit to be long enough. */
#include "support/allocation.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <string.h>

static void begin(struct mbsp_instance instance)
{
    job_run_begin(instance);
    job.request.options.solver = MBSP_METHOD_DIVIDE;
}

START_TEST(divide_improves_on_the_baseline)
{
    begin(fork_instance(1));
    job_run_solve();
    ck_assert_double_eq(job.result.progress.cost, 43);
    ck_assert_str_eq(job.result.progress.found_by, "divide");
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
START_TEST(job_of_several_parts_is_improved)
{
    begin(random_instance(21, 140));
    ck_assert_int_gt(job.instance.dag->node_count, 60);
    job.instance.cost_model = _i % 2;
    job.request.options.ilp_model = _i / 2;
    job_run_cancel_at_first_gain();
    job_run_solve();
    ck_assert_double_lt(job.result.progress.cost, job.result.progress.baseline_cost);
    ck_assert_str_eq(job.result.progress.found_by, "divide");
}
END_TEST

/* Without CBC it stays at its first schedule. */
START_TEST(divide_reports_its_own_cost_when_it_falls_back)
{
    begin(fork_instance(1));
    struct mbsp_schedule start =
        schedule_from_text(job.instance.dag, "la | la ; cb xa cx sx sb | cb xa cy sy");
    job.request.start = &start;
    job.request.cbc_program = "/no/such/program";
    job_run_solve();
    ck_assert_double_eq(job.result.progress.cost, 44);
    ck_assert_str_eq(job.warning,
                     "divide and conquer reached a cost of 74; keeping the schedule of 44");
    mbsp_schedule_release(&start);
}
END_TEST

static bool solve(void *context, struct mbsp_error *failure)
{
    (void)context;
    mbsp_result_release(&job.result);
    return mbsp_solve(&job.request, &job.result, failure);
}

/* The solver ends when it first misses CBC. A job of one part gets as far as the model of a window,
 * and a larger one as far as the ILP of a split and the plan. */
START_TEST(pipeline_survives_failed_allocations)
{
    bool several_parts = _i;
    begin(several_parts ? random_instance(21, 100) : fork_instance(1));
    job.request.cbc_program = "/no/such/program";
    job.request.options.scheduler = MBSP_SCHEDULER_DFS;
    check_allocation_failures(solve, NULL);
    ck_assert_ptr_nonnull(strstr(job.warning, several_parts ? "for lack of CBC" : "without CBC"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, job_run_end);
    tcase_add_test(tests, divide_improves_on_the_baseline);
    tcase_add_test(tests, result_is_valid_when_the_time_is_short);
    tcase_add_loop_test(tests, job_of_several_parts_is_improved, 0, 4);
    tcase_add_test(tests, divide_reports_its_own_cost_when_it_falls_back);
    tcase_add_loop_test(tests, pipeline_survives_failed_allocations, 0, 2);
}
