#include "core/random.h"
#include "solvers/mip/cbc.h"
#include "solvers/mip/write.h"
#include "support/allocation.h"
#include "support/suite.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* Long enough for the slowest machine. */
static const struct mbsp_cbc_limits PATIENT = {.deadline = 150};

static struct mbsp_request request;
static struct mbsp_run run;
static struct mbsp_cbc cbc;
static struct mbsp_mip mip;
static struct mbsp_cbc_result result;
static struct mbsp_error error;
static atomic_bool cancel;
static char warning[512];

static void keep_warning(void *context, const char *text)
{
    snprintf(context, sizeof warning, "%s", text);
}

static void set_up(void)
{
    atomic_store(&cancel, false);
    warning[0] = '\0';
    request = (struct mbsp_request){.options = mbsp_options_default(),
                                    .observer = {.context = warning, .on_warning = keep_warning},
                                    .cancel = &cancel};
    request.options.time_limit = PATIENT.deadline;
    mbsp_run_init(&run, &request);
    cbc = (struct mbsp_cbc){.run = &run};
}

static void tear_down(void)
{
    free(result.values);
    result.values = NULL;
    mbsp_mip_release(&mip);
    mbsp_cbc_release(&cbc);
    mbsp_run_release(&run);
}

static void solve(struct mbsp_cbc_limits limits)
{
    free(result.values);
    ck_assert(mbsp_mip_finish(&mip, &error));
    ck_assert(mbsp_cbc_solve(&cbc, &mip, limits, &result, &error));
}

/* Shares jobs of 3, 3, 2, 2 and 2 units between two machines, after a set-up of 1. The optimum is
 * 7; the start puts all on one machine, for 13. */
static void build_two_machines(double unit)
{
    static const double times[] = {3, 3, 2, 2, 2};
    int makespan = mbsp_mip_amount(&mip, MBSP_MIP_NAME("makespan", 0), 1, unit);
    for (int job = 0; job < 5; job++)
        mbsp_mip_binary(&mip, MBSP_MIP_NAME("second", job), 0);
    for (int machine = 0; machine < 2; machine++) {
        for (int job = 0; job < 5; job++) {
            mbsp_mip_add(&mip, (machine ? 1 : -1) * times[job] * unit, job + 1);
            mbsp_mip_add(&mip, times[job] * unit, machine ? MBSP_MIP_ZERO : MBSP_MIP_ONE);
        }
        mbsp_mip_add(&mip, -1, makespan);
        mbsp_mip_at_most(&mip, MBSP_MIP_NAME("busy", machine), 0);
    }
    mip.offset = unit;
    mbsp_mip_set_start(&mip, makespan, 12 * unit);
    mip.has_start = true;
}

/* Market split: small, and far beyond branch and bound. */
static void build_endless(void)
{
    struct mbsp_random random = {1};
    for (int i = 0; i < 70; i++)
        mbsp_mip_binary(&mip, MBSP_MIP_NAME("x", i), 1);
    for (int row = 0; row < 8; row++) {
        for (int i = 0; i < 70; i++)
            mbsp_mip_add(&mip, mbsp_random_below(&random, 100), i);
        mbsp_mip_equal(&mip, MBSP_MIP_NAME("half", row), 1750);
    }
}

static void start_child(void)
{
    build_two_machines(1);
    solve(PATIENT);
    ck_assert_int_eq(result.status, MBSP_CBC_COMPLETE);
    mbsp_mip_release(&mip);
}

START_TEST(optimum_is_found_at_any_scale)
{
    double unit = (const double[]){1, 1e-6, 1e12}[_i];
    build_two_machines(unit);
    ck_assert(mbsp_mip_check_start(&mip, &error));
    for (int attempt = 0; attempt < 4; attempt++) {
        mip.has_start = attempt % 2;
        solve((struct mbsp_cbc_limits){.deadline = PATIENT.deadline, .effort = attempt / 2});
        ck_assert_int_eq(result.status, MBSP_CBC_COMPLETE);
        ck_assert_double_eq_tol(result.objective / unit, 7, 1e-6);
        ck_assert_double_eq_tol(result.bound / unit, 7, 1e-3);
        ck_assert(result.values[1] == result.values[2] && result.values[1] != result.values[3]);
    }
}
END_TEST

START_TEST(cutoff_below_the_optimum_becomes_the_bound)
{
    build_two_machines(1);
    mip.has_start = false;
    solve((struct mbsp_cbc_limits){.deadline = PATIENT.deadline, .cutoff = 6.5});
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
    build_endless();
    solve((struct mbsp_cbc_limits){
        .deadline = PATIENT.deadline, .nodes = 20, .effort = MBSP_CBC_QUICK});
    ck_assert_int_eq(result.status, MBSP_CBC_STOPPED);
    ck_assert(result.bound > 17 && result.bound < 36);
}
END_TEST

START_TEST(bad_start_is_named)
{
    build_two_machines(1);
    mbsp_mip_set_start(&mip, 0, 11);
    ck_assert(!mbsp_mip_check_start(&mip, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "busy_0"));
    mbsp_mip_set_start(&mip, 2, 0.5);
    ck_assert(!mbsp_mip_check_start(&mip, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "second_1"));
}
END_TEST

START_TEST(building_stops_at_the_size_limit)
{
    mip.size_limit = 100;
    build_endless();
    ck_assert(!mbsp_mip_finish(&mip, &error));
    ck_assert_int_eq(error.code, MBSP_ETOOLARGE);
    ck_assert_uint_le(mip.column_count + mip.term_count, 100);
}
END_TEST

START_TEST(both_formats_state_the_program)
{
    static const char *const expected[] = {
        [MBSP_MIP_MPS] = "NAME mbsp FREE\nROWS\n N cost\n G cover_4_2\nCOLUMNS\n one cost 5\n"
                         " MARKER 'MARKER' 'INTORG'\n x_0 cost 3\n x_0 cover_4_2 2\n"
                         " MARKER 'MARKER' 'INTEND'\n y_0 cost 1\n y_0 cover_4_2 -0.5\n"
                         "RHS\n rhs cover_4_2 1\nBOUNDS\n FX bounds one 1\n UP bounds x_0 1\n"
                         "ENDATA\n",
        [MBSP_MIP_LP] = "Minimize\n cost: 5 one + 3 x_0 + 1 y_0\nSubject To\n constant: one = 1\n"
                        " cover_4_2: + 2 x_0 - 0.5 y_0 >= 1\nBounds\n 0 <= x_0 <= 1\n y_0 >= 0\n"
                        "Generals\n x_0\nEnd\n",
    };
    int x = mbsp_mip_binary(&mip, MBSP_MIP_NAME("x", 0), 3);
    int y = mbsp_mip_amount(&mip, MBSP_MIP_NAME("y", 0), 1, 1);
    mip.offset = 5;
    mbsp_mip_add(&mip, 1, x);
    mbsp_mip_at_most(&mip, MBSP_MIP_NAME("implied", 0), 1);
    mbsp_mip_add(&mip, 1, x);
    mbsp_mip_add(&mip, -0.5, y);
    mbsp_mip_add(&mip, 1, x);
    mbsp_mip_add(&mip, 1, MBSP_MIP_ONE);
    mbsp_mip_at_least(&mip, MBSP_MIP_NAME("cover", 4, 2), 2);

    char text[512] = "";
    FILE *file = fmemopen(text, sizeof text, "w");
    ck_assert(mbsp_mip_write(&mip, _i, file, &error));
    fclose(file);
    ck_assert_str_eq(text, expected[_i]);

    file = fopen("/dev/full", "w");
    ck_assert(!mbsp_mip_write(&mip, _i, file, &error));
    ck_assert_int_eq(error.code, MBSP_EIO);
    fclose(file);
}
END_TEST

START_TEST(dead_child_costs_one_attempt)
{
    start_child();
    kill(cbc.child, SIGKILL);
    waitid(P_PID, (id_t)cbc.child, &(siginfo_t){0}, WEXITED | WNOWAIT);
    build_two_machines(1);
    solve(PATIENT);
    ck_assert_int_eq(result.status, MBSP_CBC_LOST);
    solve(PATIENT);
    ck_assert_int_eq(result.status, MBSP_CBC_COMPLETE);
    ck_assert_str_eq(warning, "");
}
END_TEST

START_TEST(hung_child_is_killed_at_the_deadline)
{
    start_child();
    pid_t child = cbc.child;
    kill(child, SIGSTOP);
    build_two_machines(1);
    solve((struct mbsp_cbc_limits){.deadline = mbsp_run_elapsed(&run) + 0.05});
    ck_assert_int_eq(result.status, MBSP_CBC_LOST);
    mbsp_cbc_release(&cbc);
    ck_assert_int_eq(kill(child, 0), -1);
}
END_TEST

static void cancel_run(int signal_number)
{
    (void)signal_number;
    atomic_store(&cancel, true);
}

START_TEST(cancel_ends_a_solve)
{
    start_child();
    build_endless();
    signal(SIGALRM, cancel_run);
    ualarm(50000, 0);
    solve(PATIENT);
    ck_assert_int_eq(result.status, MBSP_CBC_LOST);
    ck_assert_int_eq(mbsp_run_progress(&run).stop_reason, MBSP_STOP_CANCELLED);
}
END_TEST

START_TEST(busy_child_dies_with_its_killed_parent)
{
    ck_assert_int_eq(prctl(PR_SET_CHILD_SUBREAPER, 1), 0);
    if (fork() == 0) {
        start_child();
        kill(cbc.child, SIGSTOP); /* now it cannot notice the hang-up */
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
    snprintf(path, sizeof path, "/proc/%d/fd/50", cbc.child);
    ck_assert_int_eq(access(path, F_OK), -1);
    ck_assert_int_eq(getpgid(cbc.child), cbc.child);
    close(50);
}
END_TEST

START_TEST(child_beyond_its_memory_cap_is_lost)
{
    request.cbc_memory = 1 << 20;
    for (int i = 0; i < 100000; i++)
        mbsp_mip_binary(&mip, MBSP_MIP_NAME("x", i), 1);
    solve(PATIENT);
    ck_assert_int_eq(result.status, MBSP_CBC_LOST);
}
END_TEST

START_TEST(useless_program_is_given_up_with_a_warning)
{
    request.cbc_program = (const char *[]){"/no/such/program", "false"}[_i];
    build_two_machines(1);
    while (!cbc.unavailable) {
        solve(PATIENT);
        ck_assert_int_eq(result.status, MBSP_CBC_LOST);
    }
    ck_assert_ptr_nonnull(strstr(warning, "without CBC"));
}
END_TEST

static bool build_write_and_solve(void *file, struct mbsp_error *failure)
{
    build_two_machines(1);
    bool ok = mbsp_mip_finish(&mip, failure) && mbsp_mip_write(&mip, MBSP_MIP_MPS, file, failure) &&
              mbsp_cbc_solve(&cbc, &mip, PATIENT, &result, failure);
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
    tcase_add_test(tests, bad_start_is_named);
    tcase_add_test(tests, building_stops_at_the_size_limit);
    tcase_add_loop_test(tests, both_formats_state_the_program, 0, 2);
    tcase_add_test(tests, dead_child_costs_one_attempt);
    tcase_add_test(tests, hung_child_is_killed_at_the_deadline);
    tcase_add_test(tests, cancel_ends_a_solve);
    tcase_add_test(tests, busy_child_dies_with_its_killed_parent);
    tcase_add_test(tests, child_inherits_no_descriptor_or_process_group);
    tcase_add_test(tests, child_beyond_its_memory_cap_is_lost);
    tcase_add_loop_test(tests, useless_program_is_given_up_with_a_warning, 0, 2);
    tcase_add_test(tests, failed_allocations_are_reported);
}
