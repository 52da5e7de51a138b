/* Solving MIPs with CBC, and the life of the child process in which it runs. */
#include "solvers/mip/cbc.h"
#include "solvers/mip/programs.h"
#include "solvers/mip/write.h"
#include "support/allocation.h"
#include "support/job_run.h"
#include "support/suite.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static const struct mbsp_cbc_limits PATIENT = {.deadline = NO_HURRY};

static struct mbsp_mip mip;
static struct mbsp_cbc_result result;
static struct mbsp_error error;

/* Only the run matters here, not its job. */
static void set_up(void)
{
    job_run_begin(fork_instance(1));
}

static void tear_down(void)
{
    free(result.values);
    result.values = NULL;
    mbsp_mip_release(&mip);
    job_run_end();
}

static void solve(struct mbsp_cbc_limits limits)
{
    free(result.values);
    ck_assert(mbsp_mip_finish(&mip, &error));
    ck_assert(mbsp_cbc_solve(&job.cbc, &mip, limits, &result, &error));
}

static void start_child(void)
{
    build_two_machines(&mip, 1);
    solve(PATIENT);
    ck_assert_int_eq(result.status, MBSP_CBC_COMPLETE);
    mbsp_mip_release(&mip);
}

START_TEST(optimum_is_found_at_any_scale)
{
    double unit = (const double[]){1, 1e-6, 1e12}[_i];
    build_two_machines(&mip, unit);
    ck_assert(mbsp_mip_check_start(&mip, &error));
    for (int attempt = 0; attempt < 4; attempt++) {
        mip.has_start = attempt % 2;
        solve((struct mbsp_cbc_limits){.deadline = NO_HURRY, .effort = attempt / 2});
        ck_assert_int_eq(result.status, MBSP_CBC_COMPLETE);
        ck_assert_double_eq_tol(result.objective / unit, 7, 1e-6);
        ck_assert_double_eq_tol(result.bound / unit, 7, 1e-3);
        ck_assert(result.values[1] == result.values[2] && result.values[1] != result.values[3]);
    }
}
END_TEST

START_TEST(cutoff_below_the_optimum_becomes_the_bound)
{
    build_two_machines(&mip, 1);
    mip.has_start = false;
    solve((struct mbsp_cbc_limits){.deadline = NO_HURRY, .cutoff = 6.5});
    ck_assert_int_eq(result.status, MBSP_CBC_COMPLETE);
    ck_assert_ptr_null(result.values);
    ck_assert_double_eq(result.bound, 6.5);
}
END_TEST

START_TEST(programs_without_integers_or_columns_are_solved)
{
    mip.offset = 2;
    mip.has_start = true;
    solve(PATIENT);
    ck_assert_int_eq(result.status, MBSP_CBC_COMPLETE);
    ck_assert_double_eq(result.objective, 2);

    mbsp_mip_add(&mip, 2, mbsp_mip_amount(&mip, MBSP_MIP_NAME("x", 0), 1, 1));
    mbsp_mip_at_least(&mip, MBSP_MIP_NAME("some", 0), 3);
    mbsp_mip_set_start(&mip, 0, 1.5);
    solve(PATIENT);
    ck_assert_double_eq_tol(result.bound, 3.5, 1e-9);

    mbsp_mip_at_least(&mip, MBSP_MIP_NAME("never", 0), 1);
    mip.has_start = false;
    solve(PATIENT);
    ck_assert(result.status == MBSP_CBC_COMPLETE && !result.values);
}
END_TEST

START_TEST(stopped_search_yields_its_bound)
{
    build_endless(&mip);
    solve((struct mbsp_cbc_limits){.deadline = NO_HURRY, .nodes = 20, .effort = MBSP_CBC_QUICK});
    ck_assert_int_eq(result.status, MBSP_CBC_STOPPED);
    ck_assert(result.bound > 17 && result.bound < 36);
}
END_TEST

START_TEST(dead_child_costs_one_solve)
{
    start_child();
    kill(job.cbc.child, SIGKILL);
    waitid(P_PID, (id_t)job.cbc.child, &(siginfo_t){0}, WEXITED | WNOWAIT);
    build_two_machines(&mip, 1);
    solve(PATIENT);
    ck_assert_int_eq(result.status, MBSP_CBC_LOST);
    solve(PATIENT);
    ck_assert_int_eq(result.status, MBSP_CBC_COMPLETE);
    ck_assert_str_eq(job.warning, "");
}
END_TEST

START_TEST(hung_child_is_killed_at_the_deadline)
{
    start_child();
    pid_t child = job.cbc.child;
    kill(child, SIGSTOP);
    build_two_machines(&mip, 1);
    /* On a slow machine the deadline can pass before the child is asked, hence the loop. */
    for (int i = 0; i < 100 && job.cbc.child; i++) {
        solve((struct mbsp_cbc_limits){.deadline = mbsp_run_elapsed(&job.run) + 0.05});
        ck_assert_int_eq(result.status, MBSP_CBC_LOST);
    }
    ck_assert_int_eq(kill(child, 0), -1);
}
END_TEST

static void cancel_run(int signal_number)
{
    (void)signal_number;
    atomic_store(&job.cancel, true);
}

START_TEST(cancel_ends_a_solve)
{
    start_child();
    build_endless(&mip);
    signal(SIGALRM, cancel_run);
    ualarm(50000, 0);
    solve(PATIENT);
    ck_assert_int_eq(result.status, MBSP_CBC_LOST);
    ck_assert_int_eq(mbsp_run_progress(&job.run).stop_reason, MBSP_STOP_CANCELLED);
}
END_TEST

START_TEST(busy_child_dies_with_its_killed_parent)
{
    ck_assert_int_eq(prctl(PR_SET_CHILD_SUBREAPER, 1), 0);
    if (fork() == 0) {
        start_child();
        kill(job.cbc.child, SIGSTOP); /* so that it cannot notice the hang-up */
        raise(SIGKILL);
    }
    for (int process = 0; process < 2; process++) {
        int status;
        ck_assert_int_gt(wait(&status), 0);
        ck_assert(WIFSIGNALED(status));
    }
}
END_TEST

START_TEST(child_inherits_no_descriptor_or_process_group)
{
    ck_assert_int_eq(dup2(STDIN_FILENO, 50), 50);
    start_child();
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/fd/50", job.cbc.child);
    ck_assert_int_eq(access(path, F_OK), -1);
    ck_assert_int_eq(getpgid(job.cbc.child), job.cbc.child);
    close(50);
}
END_TEST

START_TEST(child_is_lost_only_beyond_its_memory_limit)
{
    bool capped = _i;
    job.request.cbc_memory = capped ? 1 << 20 : 0;
    for (int i = 0; i < 100000; i++)
        mbsp_mip_binary(&mip, MBSP_MIP_NAME("x", i), 1);
    solve((struct mbsp_cbc_limits){.deadline = NO_HURRY, .effort = MBSP_CBC_QUICK});
    ck_assert_int_eq(result.status, capped ? MBSP_CBC_LOST : MBSP_CBC_COMPLETE);
}
END_TEST

START_TEST(program_that_is_no_cbc_child_is_given_up_with_a_warning)
{
    job.request.cbc_program = (const char *[]){"/no/such/program", "false"}[_i];
    build_two_machines(&mip, 1);
    while (!job.cbc.unavailable) {
        solve(PATIENT);
        ck_assert_int_eq(result.status, MBSP_CBC_LOST);
    }
    ck_assert_ptr_nonnull(strstr(job.warning, "without CBC"));
}
END_TEST

static bool build_write_and_solve(void *file, struct mbsp_error *failure)
{
    build_two_machines(&mip, 1);
    bool ok = mbsp_mip_finish(&mip, failure) && mbsp_mip_write(&mip, MBSP_MIP_MPS, file, failure) &&
              mbsp_cbc_solve(&job.cbc, &mip, PATIENT, &result, failure);
    free(result.values);
    result.values = NULL;
    mbsp_mip_release(&mip);
    return ok;
}

START_TEST(failed_allocations_are_reported)
{
    FILE *file = fopen("/dev/null", "w");
    check_allocation_failures(build_write_and_solve, file);
    fclose(file);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, optimum_is_found_at_any_scale, 0, 3);
    tcase_add_test(tests, cutoff_below_the_optimum_becomes_the_bound);
    tcase_add_test(tests, programs_without_integers_or_columns_are_solved);
    tcase_add_test(tests, stopped_search_yields_its_bound);
    tcase_add_test(tests, dead_child_costs_one_solve);
    tcase_add_test(tests, hung_child_is_killed_at_the_deadline);
    tcase_add_test(tests, cancel_ends_a_solve);
    tcase_add_test(tests, busy_child_dies_with_its_killed_parent);
    tcase_add_test(tests, child_inherits_no_descriptor_or_process_group);
    tcase_add_loop_test(tests, child_is_lost_only_beyond_its_memory_limit, 0, 2);
    tcase_add_loop_test(tests, program_that_is_no_cbc_child_is_given_up_with_a_warning, 0, 2);
    tcase_add_test(tests, failed_allocations_are_reported);
}
