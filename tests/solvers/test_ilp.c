/* The solvers that are built on CBC. No test waits for a time limit to be enough. */
#include "solvers/baseline/baseline.h"
#include "solvers/baseline/bsp_ilp.h"
#include "solvers/baseline/bsp_model.h"
#include "solvers/divide/assemble.h"
#include "solvers/ilp/lns/improver.h"
#include "solvers/solve.h"
#include "support/allocation.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double NO_HURRY = 170;

static struct mbsp_instance instance;
static struct mbsp_request request;
static struct mbsp_run run;
static struct mbsp_improver improver;
static struct mbsp_schedule schedule;
static struct mbsp_result result;
static struct mbsp_error error;
static atomic_bool cancel;
static char warning[512];

static void keep_warning(void *context, const char *text)
{
    snprintf(context, sizeof warning, "%s", text);
}

static void tear_down(void)
{
    mbsp_improver_release(&improver);
    mbsp_run_release(&run);
    mbsp_schedule_release(&schedule);
    mbsp_result_release(&result);
    release_instance(&instance);
    instance.dag = NULL;
}

/* Takes over the instance, and starts a run of it. */
static void begin(struct mbsp_instance next)
{
    if (instance.dag)
        tear_down();
    instance = next;
    warning[0] = '\0';
    atomic_store(&cancel, false);
    request = (struct mbsp_request){.instance = &instance,
                                    .options = mbsp_options_default(),
                                    .observer = {.context = warning, .on_warning = keep_warning},
                                    .cancel = &cancel};
    request.options.time_limit = NO_HURRY;
    request.options.solver = MBSP_METHOD_ILP;
    mbsp_run_init(&run, &request);
    mbsp_improver_init(&improver, &run, (struct mbsp_solver_params){.alone = true});
}

static void adopt_baseline(void)
{
    ck_assert(mbsp_baseline_build(&run, (struct mbsp_solver_params){0}, &schedule, &error));
    ck_assert(mbsp_run_offer_baseline(&run, &schedule, &error));
    ck_assert(mbsp_improver_adopt(&improver, &schedule, &error));
}

static void solve(void)
{
    ck_assert_msg(mbsp_solve(&request, &result, &error), "%s", error.text);
    ck_assert_double_le(valid_cost(&instance, &result.best), result.progress.baseline_cost);
}

/* The baseline costs 74. The optimum, 43, computes b on both processors. */
static struct mbsp_instance fork_instance(double unit)
{
    char nodes[256];
    snprintf(nodes, sizeof nodes, "a:0:%g b:%g:%g x:%g:%g y:%g:%g", unit, unit, unit, 20 * unit,
             unit, 20 * unit, unit);
    return (struct mbsp_instance){
        .dag = dag_from_text(nodes, "a>b b>x b>y", MBSP_SOURCES_LOAD),
        .architecture = {.processors = 2, .memory = 2 * unit, .g = 1, .L = 10 * unit},
        .recompute = true,
    };
}

START_TEST(small_job_is_solved_at_any_scale_and_the_run_ends)
{
    double unit = (const double[]){1, 1e-6, 1e12}[_i / 2];
    begin(fork_instance(unit));
    request.options.ilp_model = _i % 2;
    solve();
    ck_assert_double_eq_tol(result.progress.baseline_cost / unit, 74, 1e-6);
    ck_assert_double_eq_tol(result.progress.cost / unit, 43, 1e-6);
    ck_assert_str_eq(result.progress.found_by, "ilp");
    ck_assert_int_ne(result.progress.stop_reason, MBSP_STOP_TIME_LIMIT);
    ck_assert_str_eq(warning, "");
}
END_TEST

START_TEST(improver_has_sound_starts_and_solutions)
{
    int improved = 0;
    for (uint64_t seed = 0; seed < 10; seed++) {
        begin(random_instance(seed, 12));
        improver.kinds &= ~(1U << MBSP_WHOLE);
        adopt_baseline();
        for (int attempt = 0; attempt < 6; attempt++)
            ck_assert_msg(mbsp_improver_attempt(&improver, NO_HURRY, &error), "%s", error.text);
        ck_assert_int_eq(improver.bad_starts + improver.bad_solutions, 0);
        ck_assert_double_eq_tol(valid_cost(&instance, &improver.current.schedule),
                                improver.current.cost, 1e-9);
        improved += mbsp_run_progress(&run).cost < mbsp_run_progress(&run).baseline_cost;
    }
    ck_assert_int_gt(improved, 1);
}
END_TEST

START_TEST(improver_goes_on_after_its_child_is_killed)
{
    begin(fork_instance(1));
    adopt_baseline();
    improver.kinds = 1U << MBSP_TRANSFERS;
    ck_assert(mbsp_improver_attempt(&improver, NO_HURRY, &error));
    ck_assert_int_gt(improver.cbc.child, 0);
    kill(improver.cbc.child, SIGKILL);
    improver.kinds = MBSP_ALL_KINDS;
    while (!improver.solved)
        ck_assert(mbsp_improver_attempt(&improver, NO_HURRY, &error));
    ck_assert_double_eq(mbsp_run_progress(&run).cost, 43);
}
END_TEST

/* The baseline's options and the solver vary with the seed. */
START_TEST(every_method_yields_valid_schedules)
{
    for (int seed = 0; seed < 16; seed++) {
        begin(random_instance((uint64_t)seed, seed % 4 ? 20 : 150));
        request.options.time_limit = 0.1;
        request.options.solver = _i ? MBSP_METHOD_DIVIDE : MBSP_METHOD_ILP;
        request.options.scheduler = seed / 4;
        request.options.eviction = seed % 2;
        request.options.ilp_model = seed % 3 == 0;
        solve();
    }
}
END_TEST

static void cancel_on_warning(void *context, const char *text)
{
    keep_warning(context, text);
    atomic_store(&cancel, true);
}

START_TEST(large_job_is_told_about_its_windows)
{
    begin(random_instance(1, 2000));
    request.observer.on_warning = cancel_on_warning;
    solve();
    ck_assert_ptr_nonnull(strstr(warning, "solved in windows"));
    ck_assert_int_eq(result.progress.stop_reason, MBSP_STOP_CANCELLED);
}
END_TEST

START_TEST(job_without_cbc_keeps_its_baseline)
{
    begin(fork_instance(1));
    request.cbc_program = "/no/such/program";
    request.options.scheduler = MBSP_SCHEDULER_BSP_ILP;
    solve();
    ck_assert_ptr_nonnull(strstr(warning, "without CBC"));
    ck_assert_double_eq(result.progress.cost, result.progress.baseline_cost);
}
END_TEST

static void check_partition(const struct mbsp_partition *partition, int largest)
{
    const struct mbsp_dag *dag = instance.dag;
    ck_assert_int_eq(partition->start[partition->part_count], dag->node_count);
    for (int part = 0; part < partition->part_count; part++) {
        struct mbsp_nodes nodes = mbsp_partition_part(partition, part);
        ck_assert(nodes.count <= largest && 3 * nodes.count > largest);
        for (int i = 0; i < nodes.count; i++)
            ck_assert_int_eq(partition->part_of[nodes.at[i]], part);
    }
    for (int node = 0; node < dag->node_count; node++) {
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int i = 0; i < parents.count; i++)
            ck_assert_int_le(partition->part_of[parents.at[i]], partition->part_of[node]);
    }
}

/* With the ILP, and with sweeps alone. */
START_TEST(parts_are_small_and_in_order_and_assemble_to_a_valid_schedule)
{
    for (uint64_t seed = 0; seed < 8; seed++) {
        begin(random_instance(seed, 50));
        struct mbsp_partition partition;
        struct mbsp_assignment assignment;
        ck_assert(mbsp_partition_build(&partition, &improver.cbc, 15, _i * NO_HURRY, &error));
        check_partition(&partition, 15);
        struct mbsp_slot *slots = mbsp_plan_parts(&instance, &partition, &error);
        ck_assert(slots && mbsp_assign_parts(&run, &partition, slots, &assignment, &error));
        ck_assert(mbsp_assignment_to_schedule(&instance, &assignment, MBSP_EVICTION_CLAIRVOYANT,
                                              &schedule, &error));
        valid_cost(&instance, &schedule);
        free(slots);
        mbsp_assignment_release(&assignment);
        mbsp_partition_release(&partition);
    }
}
END_TEST

/* Two chains of three, apart or one after the other. */
START_TEST(independent_parts_share_the_processors_and_a_chain_gets_all)
{
    bool chained = _i;
    begin((struct mbsp_instance){
        .dag = dag_from_text("a b c x y z", chained ? "a>b b>c c>x x>y y>z" : "a>b b>c x>y y>z",
                             MBSP_SOURCES_COMPUTE),
        .architecture = {.processors = 2, .memory = INFINITY},
    });
    struct mbsp_partition partition;
    ck_assert(mbsp_partition_build(&partition, &improver.cbc, 3, NO_HURRY, &error));
    ck_assert(partition.part_count == 2 && partition.part_of[0] == partition.part_of[2]);
    struct mbsp_slot *slots = mbsp_plan_parts(&instance, &partition, &error);
    ck_assert_ptr_nonnull(slots);
    ck_assert_int_eq(slots[1].round, chained);
    ck_assert_int_eq(slots[1].first_processor, !chained);
    ck_assert_int_eq(slots[1].processor_count, chained ? 2 : 1);
    free(slots);
    mbsp_partition_release(&partition);
}
END_TEST

START_TEST(divide_improves_on_the_baseline)
{
    begin(fork_instance(1));
    request.options.solver = MBSP_METHOD_DIVIDE;
    solve();
    ck_assert_double_eq(result.progress.cost, 43);
    ck_assert_str_eq(result.progress.found_by, "divide");
    ck_assert_str_eq(warning, "");
}
END_TEST

/* Without CBC it stays at its first draft. */
START_TEST(divide_reports_its_own_cost_when_it_falls_back)
{
    begin(fork_instance(1));
    schedule = schedule_from_text(instance.dag, "la | la ; cb xa cx sx sb | cb xa cy sy");
    request.start = &schedule;
    request.cbc_program = "/no/such/program";
    request.options.solver = MBSP_METHOD_DIVIDE;
    solve();
    ck_assert_double_eq(result.progress.cost, 44);
    ck_assert_str_eq(warning,
                     "divide and conquer reached a cost of 74; keeping the schedule of 44");
}
END_TEST

/* The plain BSP cost, worked out apart from the model. */
static double bsp_cost(const struct mbsp_assignment *assignment)
{
    enum {
        MOST = 32
    };
    const struct mbsp_dag *dag = instance.dag;
    double work[MOST][MOST] = {0}, sent[MOST][MOST] = {0}, received[MOST][MOST] = {0};
    bool used[MOST] = {0};
    for (int node = 0; node < dag->node_count; node++) {
        int home = assignment->processor[node];
        used[assignment->superstep[node]] = true;
        work[assignment->superstep[node]][home] += dag->work[node];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        for (int to = 0; to < instance.architecture.processors; to++) {
            int use = MOST;
            for (int i = 0; i < children.count; i++)
                if (assignment->processor[children.at[i]] == to &&
                    assignment->superstep[children.at[i]] < use)
                    use = assignment->superstep[children.at[i]];
            ck_assert_int_ge(use, assignment->superstep[node] + (to != home));
            if (use < MOST && to != home) {
                sent[use - 1][home] += dag->size[node];
                received[use - 1][to] += dag->size[node];
            }
        }
    }
    double cost = 0;
    for (int superstep = 0; superstep < MOST; superstep++) {
        double busiest = 0, volume = 0;
        for (int on = 0; on < MOST; on++) {
            busiest = fmax(busiest, work[superstep][on]);
            volume = fmax(volume, fmax(sent[superstep][on], received[superstep][on]));
        }
        cost +=
            busiest + instance.architecture.g * volume + instance.architecture.L * used[superstep];
    }
    return cost;
}

START_TEST(bsp_model_prices_its_start_and_its_solution_at_the_bsp_cost)
{
    for (uint64_t seed = 0; seed < 30; seed++) {
        begin(random_instance(seed, 20));
        struct mbsp_assignment assignment;
        ck_assert(mbsp_assign_bspg(&instance, &assignment, &error));
        struct mbsp_bsp_window window = {
            .instance = &instance,
            .assignment = &assignment,
            .processor_count = instance.architecture.processors,
            .superstep_count =
                assignment.superstep[assignment.order[instance.dag->node_count - 1]] + 1,
            .movable = {instance.dag->order + seed % 5, 4},
        };
        struct mbsp_mip mip = {0};
        ck_assert(mbsp_bsp_model_build(&mip, &window, &error));
        ck_assert_msg(mbsp_mip_check_start(&mip, &error), "%s", error.text);
        ck_assert_double_eq_tol(mbsp_mip_start_objective(&mip), bsp_cost(&assignment), 1e-6);

        struct mbsp_cbc_limits limits = {.deadline = NO_HURRY, .effort = MBSP_CBC_QUICK};
        struct mbsp_cbc_result solution;
        ck_assert(mbsp_cbc_solve(&improver.cbc, &mip, limits, &solution, &error));
        ck_assert_ptr_nonnull(solution.values);
        mbsp_bsp_model_apply(&mip, solution.values, &window);
        ck_assert_double_eq_tol(solution.objective, bsp_cost(&assignment), 1e-4);
        free(solution.values);
        mbsp_mip_release(&mip);
        mbsp_assignment_release(&assignment);
    }
}
END_TEST

/* BSPg spreads the fork over both processors, which L makes dearer than one: 2 + L. */
START_TEST(bsp_ilp_beats_bspg_unless_cancelled)
{
    begin((struct mbsp_instance){
        .dag = dag_from_text("a:0:1 x y", "a>x a>y", MBSP_SOURCES_LOAD),
        .architecture = {.processors = 2, .memory = INFINITY, .g = 1, .L = 10},
    });
    atomic_store(&cancel, _i);
    struct mbsp_assignment assignment;
    ck_assert(mbsp_assign_bsp_ilp(&run, (struct mbsp_solver_params){0}, &assignment, &error));
    ck_assert_double_eq(bsp_cost(&assignment), _i ? 22 : 12);
    mbsp_assignment_release(&assignment);
}
END_TEST

static bool improve_once(void *context, struct mbsp_error *failure)
{
    (void)context;
    improver.random = (struct mbsp_random){1};
    mbsp_portfolio_init(&improver.portfolio);
    return mbsp_improver_adopt(&improver, &schedule, failure) &&
           mbsp_improver_attempt(&improver, NO_HURRY, failure);
}

START_TEST(improver_survives_failed_allocations)
{
    begin(fork_instance(1));
    instance.cost_model = _i;
    adopt_baseline();
    check_allocation_failures(improve_once, NULL);
}
END_TEST

static bool solve_without_cbc(void *context, struct mbsp_error *failure)
{
    (void)context;
    mbsp_result_release(&result);
    return mbsp_solve(&request, &result, failure);
}

/* Without CBC, each stage builds one model and ends. */
START_TEST(pipeline_survives_failed_allocations)
{
    begin(_i ? random_instance(6, 70) : fork_instance(1));
    request.cbc_program = "/no/such/program";
    request.options.solver = _i ? MBSP_METHOD_DIVIDE : MBSP_METHOD_ILP;
    request.options.scheduler = _i ? MBSP_SCHEDULER_DFS : MBSP_SCHEDULER_BSP_ILP;
    check_allocation_failures(solve_without_cbc, NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, small_job_is_solved_at_any_scale_and_the_run_ends, 0, 6);
    tcase_add_test(tests, improver_has_sound_starts_and_solutions);
    tcase_add_test(tests, improver_goes_on_after_its_child_is_killed);
    tcase_add_loop_test(tests, every_method_yields_valid_schedules, 0, 2);
    tcase_add_test(tests, large_job_is_told_about_its_windows);
    tcase_add_test(tests, job_without_cbc_keeps_its_baseline);
    tcase_add_loop_test(tests, parts_are_small_and_in_order_and_assemble_to_a_valid_schedule, 0, 2);
    tcase_add_loop_test(tests, independent_parts_share_the_processors_and_a_chain_gets_all, 0, 2);
    tcase_add_test(tests, divide_improves_on_the_baseline);
    tcase_add_test(tests, divide_reports_its_own_cost_when_it_falls_back);
    tcase_add_test(tests, bsp_model_prices_its_start_and_its_solution_at_the_bsp_cost);
    tcase_add_loop_test(tests, bsp_ilp_beats_bspg_unless_cancelled, 0, 2);
    tcase_add_loop_test(tests, improver_survives_failed_allocations, 0, 2);
    tcase_add_loop_test(tests, pipeline_survives_failed_allocations, 0, 2);
}
