/* The whole pipeline on machines with types. The gate fails a run that offers an invalid schedule,
 * so each solve also checks every candidate on the way. */
#include "solvers/methods.h"
#include "support/exhaustive.h"
#include "support/job_run.h"
#include "support/kernels.h"
#include "support/suite.h"
#include "support/types.h"

static void begin(struct mbsp_instance instance, enum mbsp_method method, int64_t work_limit)
{
    job_run_begin(instance);
    job.request.options.solver = (int)method;
    job.request.options.work_limit = work_limit;
}

static struct mbsp_instance typed_instance(uint64_t seed, int max_nodes, int most_each)
{
    struct mbsp_instance instance = random_instance(seed, max_nodes);
    set_random_types(&instance, seed, most_each);
    return instance;
}

static struct mbsp_instance instance_of(const char *nodes, const char *edges, const char *types,
                                        const char *rules)
{
    struct mbsp_instance instance = {.dag = dag_from_text(nodes, edges, MBSP_SOURCES_LOAD),
                                     .architecture = {.g = 1},
                                     .cost_model = MBSP_COST_ASYNC,
                                     .recompute = true};
    set_types(&instance, types, rules);
    return instance;
}

START_TEST(the_exhaustive_solver_knows_speeds_rules_and_memories)
{
    static const struct {
        const char *types, *rules;
        double optimum;
    } CASES[] = {
        {"cpu:1:1:inf gpu:1:8:inf", "", 1 + 1 + 2 + 1},
        {"cpu:1:1:inf gpu:1:8:inf", "b@cpu", 1 + 8 + 2 + 2 + 1},
        {"cpu:1:1:inf gpu:1:8:inf", "b@cpu=3 c@cpu=1 c@gpu=9", 1 + 3 + 1 + 1},
        {"cpu:1:1:inf gpu:1:8:1", "", 1 + 8 + 16 + 1},
    };
    for (int i = 0; i < COUNT(CASES); i++) {
        struct mbsp_instance instance =
            instance_of("a b:8:1 c:16:1", "a>b b>c", CASES[i].types, CASES[i].rules);
        ck_assert_double_eq(optimal_cost(&instance), CASES[i].optimum);
        release_instance(&instance);
    }
}
END_TEST

START_TEST(every_baseline_obeys_the_types)
{
    for (uint64_t seed = 0; seed < (_i == MBSP_SCHEDULER_BSP_ILP ? 8U : 150U); seed++) {
        begin(typed_instance(seed, _i == MBSP_SCHEDULER_BSP_ILP ? 8 : 60, seed % 7 == 0 ? 50 : 2),
              MBSP_METHOD_BASELINE, -1);
        job.request.options.scheduler = _i;
        job.request.options.eviction = (int)(seed % 2);
        job_run_solve();
        ck_assert_double_eq(valid_cost(&job.instance, &job.result.baseline),
                            job.result.progress.baseline_cost);
    }
}
END_TEST

START_TEST(the_baseline_keeps_a_type_from_what_it_is_bad_at)
{
    begin(instance_of("in:0:0 a:1:0 b:1:0 c:4:0 d:4:0 e:4:0 f:4:0 g:4:0 h:4:0 i:4:0 j:4:0",
                      "in>a in>b in>c in>d in>e in>f in>g in>h in>i in>j",
                      "cpu:2:1:inf gpu:1:2:inf", "a@cpu=100 a@gpu=1 b@cpu=100 b@gpu=1"),
          MBSP_METHOD_BASELINE, -1);
    job_run_solve();
    ck_assert_double_le(job.result.progress.baseline_cost, 12);
}
END_TEST

static const enum mbsp_method QUICK_METHODS[] = {MBSP_METHOD_SEARCH, MBSP_METHOD_TILING,
                                                 MBSP_METHOD_TASKS, MBSP_METHOD_REMAT};

START_TEST(every_method_obeys_the_types)
{
    int gains = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        begin(typed_instance(seed, 40, seed % 7 == 0 ? 50 : 2), QUICK_METHODS[_i], 4000);
        job_run_solve();
        ck_assert_double_le(job.result.progress.lower_bound, job.result.progress.cost);
        gains += job.result.progress.cost < job.result.progress.baseline_cost;
    }
    ck_assert_int_ge(gains, 10);
}
END_TEST

static const struct {
    enum mbsp_method method;
    enum mbsp_ilp_model model;
} ILP_CASES[] = {
    {MBSP_METHOD_ILP, MBSP_ILP_SUPERSTEPS},
    {MBSP_METHOD_ILP, MBSP_ILP_STEPS},
    {MBSP_METHOD_DIVIDE, MBSP_ILP_SUPERSTEPS},
};

/* The baseline computes c on the CPU, beside b. */
START_TEST(the_ilps_move_a_node_to_the_type_that_suits_it)
{
    for (enum mbsp_cost_model model = MBSP_COST_SYNC; model <= MBSP_COST_ASYNC; model++) {
        struct mbsp_instance instance =
            instance_of("a b c d", "a>b b>c a>d", "cpu:1:1:inf gpu:1:1:inf",
                        "b@cpu=1 c@cpu=50 c@gpu=2 d@gpu=1");
        instance.cost_model = model;
        begin(instance, ILP_CASES[_i].method, -1);
        job.request.options.ilp_model = (int)ILP_CASES[_i].model;
        job_run_cancel_at_first_gain();
        job_run_solve();
        ck_assert_double_gt(job.result.progress.baseline_cost, 50);
        ck_assert_double_lt(job.result.progress.cost, job.result.progress.baseline_cost);
    }
}
END_TEST

static void cancel_at_optimum(void *optimum, const struct mbsp_schedule *schedule,
                              const struct mbsp_progress *progress)
{
    (void)schedule;
    if (progress->cost <= *(const double *)optimum + 1e-9)
        job.cancel = true;
}

START_TEST(tiny_jobs_reach_their_optimum)
{
    for (uint64_t seed = 0; seed < 60; seed++) {
        begin(tiny_typed_instance(seed, 6), MBSP_METHOD_AUTO, -1);
        double optimum = optimal_cost(&job.instance);
        job.request.observer =
            (struct mbsp_observer){.context = &optimum, .on_incumbent = cancel_at_optimum};
        job_run_solve();
        ck_assert_double_eq_tol(job.result.progress.cost, optimum, 1e-6);
        ck_assert_double_le(job.result.progress.lower_bound, optimum + 1e-9);
    }
}
END_TEST

START_TEST(the_last_of_very_many_processors_is_found)
{
    begin(instance_of("a b:80:1 c:80:1", "a>b b>c", "cpu:999999:1:inf gpu:1:8:inf", ""),
          MBSP_METHOD_AUTO, 2000);
    job_run_solve();
    ck_assert_double_eq(job.result.progress.cost, 1 + 10 + 10 + 1);
    ck_assert_int_eq(job.result.best.ops[0].processor, 999999);
    ck_assert(job.result.progress.optimal);
}
END_TEST

/* The narrowed machine would have one CPU, and no disk. */
START_TEST(a_start_may_use_processors_that_are_of_no_use)
{
    begin(instance_of("a b:9:1 c:1:1 d:1:1", "a>b b>c b>d", "disk:1:1:1 cpu:3:1:inf gpu:2:1:inf",
                      "b@cpu=1 b@gpu=40 c@gpu d@gpu"),
          MBSP_METHOD_SEARCH, 3000);
    struct mbsp_schedule start = schedule_from_text(
        job.instance.dag, "la | | la | la ; | | cb | cb sb | lb | lb ; | | | | cc sc | cd sd");
    job.request.start = &start;
    job_run_solve();
    ck_assert_double_le(job.result.progress.cost, valid_cost(&job.instance, &start));
    mbsp_schedule_release(&start);
}
END_TEST

static double tiled_cost(const char *types)
{
    struct mbsp_instance instance =
        kernel_instance((struct kernel){"matmul", {8}, {.processors = 1, .g = 1, .L = 5}}, 1);
    set_types(&instance, types, "");
    begin(instance, MBSP_METHOD_TILING, 100000);
    job_run_solve();
    return job.result.progress.cost;
}

START_TEST(a_tiling_uses_the_types_that_pay)
{
    double fast_alone = tiled_cost("fast:2:2:30");
    ck_assert_double_le(tiled_cost("crawling:4:0.01:30 fast:2:2:30"), 1.05 * fast_alone);
    ck_assert_double_le(tiled_cost("useful:2:1:30 fast:2:2:30"), 0.8 * fast_alone);
}
END_TEST

START_TEST(lack_of_memory_is_reported)
{
    begin(typed_instance(5, 12, 2), QUICK_METHODS[_i], 100);
    job_run_check_allocation_failures();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_baseline_keeps_a_type_from_what_it_is_bad_at);
    tcase_add_checked_fixture(tests, NULL, job_run_end);
    tcase_add_test(tests, the_exhaustive_solver_knows_speeds_rules_and_memories);
    tcase_add_loop_test(tests, every_baseline_obeys_the_types, MBSP_SCHEDULER_BSPG,
                        MBSP_SCHEDULER_BSP_ILP + 1);
    add_table_test(tests, every_method_obeys_the_types, QUICK_METHODS);
    add_table_test(tests, the_ilps_move_a_node_to_the_type_that_suits_it, ILP_CASES);
    tcase_add_test(tests, tiny_jobs_reach_their_optimum);
    tcase_add_test(tests, the_last_of_very_many_processors_is_found);
    tcase_add_test(tests, a_start_may_use_processors_that_are_of_no_use);
    tcase_add_test(tests, a_tiling_uses_the_types_that_pay);
    add_table_test(tests, lack_of_memory_is_reported, QUICK_METHODS);
}
