/* The solver for rematerialisation, through the pipeline. Work limits keep the tests off the clock.
 */
#include "core/dag_builder.h"
#include "support/exhaustive.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

static const double SPILL = 1e6;

/* The training of a chain of layers: a forward pass, and a backward pass in which each gradient
 * reads the one before and its layer's activation. All times and sizes are 1, except that the last
 * gradient is saved for free. Without recomputing, it needs room for `layers` + 1 values. */
static struct mbsp_instance training(int layers, double memory)
{
    struct mbsp_dag_builder builder = {0};
    struct mbsp_error error;
    for (int node = 0; node < 2 * layers; node++) {
        struct mbsp_node_spec spec = {.work = 1, .size = node + 1 < 2 * layers};
        ck_assert_int_eq(mbsp_dag_builder_add_node(&builder, NULL, spec, &error), node);
        ck_assert(node == 0 || mbsp_dag_builder_add_edge(&builder, node - 1, node, &error));
        ck_assert(node < layers ||
                  mbsp_dag_builder_add_edge(&builder, 2 * layers - 1 - node, node, &error));
    }
    return (struct mbsp_instance){
        .dag = mbsp_dag_builder_finish(&builder, MBSP_SOURCES_COMPUTE, &error),
        .architecture = {.processors = 1, .memory = memory, .g = SPILL},
        .cost_model = MBSP_COST_ASYNC,
        .recompute = true,
    };
}

static void begin_remat(struct mbsp_instance instance, int64_t moves)
{
    job_run_begin(instance);
    job.request.options.solver = MBSP_METHOD_REMAT;
    job.request.options.work_limit = moves;
}

static double solved_cost(struct mbsp_instance instance, int64_t moves)
{
    begin_remat(instance, moves);
    job_run_solve();
    return job.result.progress.cost;
}

/* Keeping every 8th of 64 activations (Chen, Xu, Zhang and Guestrin, 2016) needs room for 17
 * values, and repeats 49 computes. The loop's second round has the synchronous cost. */
START_TEST(training_beats_checkpoints_at_equal_distances)
{
    struct mbsp_instance instance = training(64, 17);
    instance.cost_model = _i ? MBSP_COST_SYNC : MBSP_COST_ASYNC;
    ck_assert_double_le(solved_cost(instance, 300000), 2 * 64 + 49);
    ck_assert_double_gt(job.result.progress.baseline_cost, SPILL);
}
END_TEST

START_TEST(without_recomputing_it_spills_no_more_than_it_must)
{
    struct mbsp_instance instance = training(12, 9);
    instance.recompute = false;
    ck_assert_double_eq(solved_cost(instance, 50000), 2 * 12 + 2 * 4 * SPILL);
}
END_TEST

START_TEST(small_jobs_on_one_processor_nearly_all_reach_their_optimum)
{
    int reached = 0, improved = 0;
    for (int seed = 0; seed < 100; seed++) {
        struct mbsp_instance instance = random_instance(seed, 10);
        instance.architecture =
            (struct mbsp_architecture)MACHINE(1, mbsp_dag_min_memory(instance.dag, NULL), 5, 0);
        double cost = solved_cost(instance, 10000);
        reached += cost <= optimal_cost(&job.instance) + 1e-9;
        improved += cost < job.result.progress.baseline_cost;
    }
    ck_assert_int_ge(reached, 95);
    ck_assert_int_ge(improved, 20);
}
END_TEST

START_TEST(more_work_never_gives_a_worse_result)
{
    double last = INFINITY;
    for (int moves = 1000; moves < 200000; moves *= 2) {
        ck_assert_double_le(solved_cost(training(30, 7), moves), last);
        last = job.result.progress.cost;
    }
    ck_assert_double_lt(last, SPILL);
}
END_TEST

START_TEST(a_work_limit_and_a_seed_repeat_exactly)
{
    begin_remat(training(20, 8), 20000);
    job_run_check_repeatable();
}
END_TEST

START_TEST(auto_begins_with_it_where_transfers_are_dear)
{
    job_run_begin(training(20, 8));
    job.request.options.threads = 3;
    job_run_cancel_at_first_gain();
    job_run_solve();
    ck_assert_str_eq(job.result.progress.found_by, "remat");
}
END_TEST

START_TEST(more_processors_get_a_warning)
{
    solved_cost(fork_instance(1), 10);
    assert_contains(job.warning, "only one processor");
}
END_TEST

START_TEST(failed_allocations_are_errors)
{
    begin_remat(training(5, 4), 1500);
    job_run_check_allocation_failures();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, job_run_end);
    tcase_add_loop_test(tests, training_beats_checkpoints_at_equal_distances, 0, 2);
    tcase_add_test(tests, without_recomputing_it_spills_no_more_than_it_must);
    tcase_add_test(tests, small_jobs_on_one_processor_nearly_all_reach_their_optimum);
    tcase_add_test(tests, more_work_never_gives_a_worse_result);
    tcase_add_test(tests, a_work_limit_and_a_seed_repeat_exactly);
    tcase_add_test(tests, auto_begins_with_it_where_transfers_are_dear);
    tcase_add_test(tests, more_processors_get_a_warning);
    tcase_add_test(tests, failed_allocations_are_errors);
}
