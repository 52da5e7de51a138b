/* The gate, the limits, and the sharing of time. */
#include "solvers/slicer.h"
#include "solvers/solve.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <string.h>

/* Two independent computes of time 5; costs below are without L. */
static const char SERIAL[] = "la ; cb cc sb sc";          /* 1 + 10 + 2 */
static const char PARALLEL[] = "la | la ; cb sb | cc sc"; /* 1 + 5 + 1 */

static struct mbsp_instance instance;
static struct mbsp_request request;
static struct mbsp_run run;
static int incumbents;

static void count_incumbent(void *context, const struct mbsp_schedule *schedule,
                            const struct mbsp_progress *progress)
{
    ck_assert_double_eq(valid_cost(&instance, schedule), progress->cost);
    ++*(int *)context;
}

static void set_up(void)
{
    instance = (struct mbsp_instance){
        .dag = dag_from_text("a b:5:1 c:5:1", "a>b a>c", MBSP_SOURCES_LOAD),
        .architecture = {.processors = 2, .memory = INFINITY, .g = 1},
    };
    incumbents = 0;
    request = (struct mbsp_request){
        .instance = &instance,
        .options = mbsp_options_default(),
        .observer = {.context = &incumbents, .on_incumbent = count_incumbent},
    };
    request.options.time_limit = 1000;
    mbsp_run_init(&run, &request);
}

static void tear_down(void)
{
    mbsp_run_release(&run);
    release_instance(&instance);
}

static bool offer(const char *stage, const char *text, struct mbsp_error *error)
{
    struct mbsp_schedule schedule = schedule_from_text(instance.dag, text);
    mbsp_run_enter_stage(&run, stage);
    bool ok = mbsp_run_offer(&run, &schedule, error);
    mbsp_schedule_release(&schedule);
    return ok;
}

static enum mbsp_stop_reason stop_reason(void)
{
    mbsp_run_should_stop(&run);
    return mbsp_run_progress(&run).stop_reason;
}

START_TEST(the_gate_keeps_only_cheaper_schedules_and_credits_their_stage)
{
    struct mbsp_error error;
    ck_assert(offer("first", SERIAL, &error) && offer("second", PARALLEL, &error));
    ck_assert(offer("third", SERIAL, &error) && offer("third", PARALLEL, &error));
    struct mbsp_progress progress = mbsp_run_progress(&run);
    ck_assert_int_eq(incumbents, 2);
    ck_assert_double_eq(progress.cost, 7);
    ck_assert_str_eq(progress.found_by, "second");
    ck_assert_int_eq(progress.stage_count, 3);
    ck_assert_int_eq(progress.stages[2].improvements, 0);
}
END_TEST

START_TEST(the_gate_names_the_stage_of_an_invalid_schedule)
{
    struct mbsp_error error;
    ck_assert(!offer("careless", "la ; cb sb", &error));
    ck_assert_int_eq(error.code, MBSP_EINTERNAL);
    ck_assert_ptr_nonnull(strstr(error.text, "careless"));
    ck_assert_int_eq(incumbents, 0);
}
END_TEST

START_TEST(a_run_is_optimal_only_when_the_bound_is_met)
{
    struct mbsp_error error;
    ck_assert(offer("first", PARALLEL, &error));
    mbsp_run_raise_bound(&run, 6.999);
    mbsp_run_raise_bound(&run, 3);
    ck_assert_int_eq(stop_reason(), MBSP_STOP_NONE);
    ck_assert_double_eq(mbsp_run_progress(&run).lower_bound, 6.999);
    mbsp_run_raise_bound(&run, 7);
    ck_assert_int_eq(stop_reason(), MBSP_STOP_OPTIMAL);
}
END_TEST

START_TEST(the_gap_limit_stops_a_run)
{
    struct mbsp_error error;
    request.options.gap_limit = 0.2;
    mbsp_run_raise_bound(&run, 6);
    ck_assert(offer("first", SERIAL, &error));
    ck_assert_int_eq(stop_reason(), MBSP_STOP_NONE);
    ck_assert(offer("first", PARALLEL, &error));
    ck_assert_int_eq(stop_reason(), MBSP_STOP_GAP);
}
END_TEST

START_TEST(the_stall_limit_stops_a_run)
{
    struct mbsp_error error;
    request.options.stall_limit = 0.01;
    ck_assert(offer("first", SERIAL, &error));
    while (!mbsp_run_should_stop(&run))
        continue;
    ck_assert_int_eq(stop_reason(), MBSP_STOP_STALL);
    ck_assert_double_ge(mbsp_run_elapsed(&run), 0.01);
}
END_TEST

START_TEST(time_spent_before_counts_against_the_limit)
{
    mbsp_run_release(&run);
    request.elapsed_before = request.options.time_limit;
    mbsp_run_init(&run, &request);
    ck_assert_int_eq(stop_reason(), MBSP_STOP_TIME_LIMIT);
}
END_TEST

START_TEST(a_stall_goes_on_across_an_interruption)
{
    struct mbsp_error error;
    request.elapsed_before = request.stalled_before = request.options.stall_limit = 500;
    mbsp_run_release(&run);
    mbsp_run_init(&run, &request);
    ck_assert(offer("start", SERIAL, &error));
    ck_assert(!mbsp_run_should_stop(&run));
    mbsp_run_resume_stall(&run);
    ck_assert_int_eq(stop_reason(), MBSP_STOP_STALL);
}
END_TEST

START_TEST(a_given_start_is_never_lost)
{
    struct mbsp_schedule start = schedule_from_text(instance.dag, PARALLEL);
    struct mbsp_result result;
    struct mbsp_error error;
    request.options.solver = MBSP_METHOD_BASELINE;
    request.options.scheduler = MBSP_SCHEDULER_DFS;
    request.start = &start;
    ck_assert(mbsp_solve(&request, &result, &error));
    ck_assert_double_eq(result.progress.baseline_cost, 13);
    ck_assert_double_eq(result.progress.cost, 7);
    ck_assert_str_eq(result.progress.found_by, "start");
    mbsp_result_release(&result);
    mbsp_schedule_release(&start);
}
END_TEST

/* Two solvers that use up their turns by moving the run's clock. Only one raises the bound. */
static void *create_fake(struct mbsp_run *its_run, struct mbsp_solver_params params,
                         struct mbsp_error *error)
{
    (void)params;
    (void)error;
    return its_run;
}

static enum mbsp_slice_result idle(void *state, double deadline, struct mbsp_error *error)
{
    struct mbsp_run *its_run = state;
    (void)error;
    its_run->origin -= deadline - mbsp_run_elapsed(its_run);
    return MBSP_SLICE_PAUSED;
}

static enum mbsp_slice_result raise_bound(void *state, double deadline, struct mbsp_error *error)
{
    mbsp_run_raise_bound(state, deadline / 1000);
    return idle(state, deadline, error);
}

static void destroy_fake(void *state)
{
    (void)state;
}

START_TEST(the_solver_that_yields_gets_more_time_and_the_other_still_some)
{
    const struct mbsp_solver barren = {"barren", create_fake, idle, destroy_fake};
    const struct mbsp_solver fruitful = {"fruitful", create_fake, raise_bound, destroy_fake};
    const struct mbsp_method_member shares[MBSP_MAX_SOLVERS] = {{&barren, 1}, {&fruitful, 1}};
    struct mbsp_error error;
    ck_assert(offer("first", SERIAL, &error));
    ck_assert(mbsp_slice_time(&run, shares, &error));
    struct mbsp_progress progress = mbsp_run_progress(&run);
    ck_assert_int_eq(progress.stop_reason, MBSP_STOP_TIME_LIMIT);
    ck_assert_double_gt(progress.stages[1].seconds, 100);
    ck_assert_double_gt(progress.stages[2].seconds, 2 * progress.stages[1].seconds);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_gate_keeps_only_cheaper_schedules_and_credits_their_stage);
    tcase_add_test(tests, the_gate_names_the_stage_of_an_invalid_schedule);
    tcase_add_test(tests, a_run_is_optimal_only_when_the_bound_is_met);
    tcase_add_test(tests, the_gap_limit_stops_a_run);
    tcase_add_test(tests, the_stall_limit_stops_a_run);
    tcase_add_test(tests, time_spent_before_counts_against_the_limit);
    tcase_add_test(tests, a_stall_goes_on_across_an_interruption);
    tcase_add_test(tests, a_given_start_is_never_lost);
    tcase_add_test(tests, the_solver_that_yields_gets_more_time_and_the_other_still_some);
}
