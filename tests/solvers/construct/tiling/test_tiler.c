/* The tiler through the pipeline. Work limits keep these tests independent of the clock. */
#include "core/dag_builder.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/kernels.h"
#include "support/suite.h"

enum {
    /* The work limit allows this many attempts. */
    ATTEMPTS = 60
};

/* Small kernels, each with the synchronous and the asynchronous cost of a textbook tiling. */
static const struct {
    struct kernel kernel;
    double costs[2];
} TEXTBOOK[] = {
    /* Blocks of 4 x 4 sums, past which two rows and two columns stream in each superstep. */
    {{"matmul", {16}, MACHINE(4, 34, 4, 20)}, {3972, 3312}},
    /* Two passes of transforms on 16 points. */
    {{"fft", {8}, MACHINE(4, 20, 4, 20)}, {1676, 1496}},
    /* Overlapping trapezoids, 32 points wide and 8 steps high. */
    {{"stencil", {256, 1, 16}, MACHINE(4, 52, 4, 20)}, {2600, 2500}},
    /* Overlapping pyramids, 12 x 12 points wide and 2 steps high. */
    {{"stencil", {24, 24, 4}, MACHINE(4, 300, 4, 20)}, {2404, 2344}},
    /* A pipeline of strips of 16 rows, which advance by 8 columns in each superstep. */
    {{"alignment", {64}, MACHINE(4, 60, 4, 20)}, {2900, 2540}},
    /* Left-looking, with blocks of 4 x 4 entries. */
    {{"cholesky", {24}, MACHINE(4, 36, 4, 20)}, {5328, 3152}},
};

static void begin_tiling(struct mbsp_instance instance)
{
    job_run_begin(instance);
    job.request.options.solver = MBSP_METHOD_TILING;
    job.request.options.work_limit = (int64_t)ATTEMPTS * instance.dag->node_count;
}

static double tiled_cost(struct mbsp_instance instance)
{
    begin_tiling(instance);
    job_run_solve();
    return job.result.progress.cost;
}

/* The two cost models get different numberings of the nodes, which may cost a transfer or two. */
START_TEST(a_kernel_matches_or_beats_its_textbook_tiling)
{
    for (int model = MBSP_COST_SYNC; model <= MBSP_COST_ASYNC; model++) {
        struct mbsp_instance instance = kernel_instance(TEXTBOOK[_i].kernel, model);
        instance.cost_model = model;
        ck_assert_double_le(tiled_cost(instance), 1.002 * TEXTBOOK[_i].costs[model]);
        ck_assert_str_eq(job.result.progress.found_by, "tiling");
    }
}
END_TEST

static int add_task(struct mbsp_dag_builder *builder, int first, int second)
{
    struct mbsp_error error;
    int node = mbsp_dag_builder_add_node(builder, NULL,
                                         (struct mbsp_node_spec){.work = 1, .size = 1}, &error);
    ck_assert(first < 0 || mbsp_dag_builder_add_edge(builder, first, node, &error));
    ck_assert(second < 0 || mbsp_dag_builder_add_edge(builder, second, node, &error));
    return node;
}

/* The means of u u, v v and u v over the chunks of two arrays. The nodes are listed array by array,
 * which is the worst order. With one chunk at a time, each tree of sums holds 7 values at most. */
START_TEST(reductions_over_shared_chunks_never_spill)
{
    enum {
        CHUNKS = 128,
        MEANS = 3,
    };
    struct mbsp_dag_builder builder = {0};
    struct mbsp_error error;
    for (int i = 0; i < 2 * CHUNKS; i++)
        add_task(&builder, -1, -1);
    for (int mean = 0; mean < MEANS; mean++) {
        int next = builder.ids.count;
        for (int i = 0; i < CHUNKS; i++)
            add_task(&builder, i + CHUNKS * (mean == 1), i + CHUNKS * (mean > 0));
        for (; next + 1 < builder.ids.count; next += 2)
            add_task(&builder, next, next + 1);
    }
    struct mbsp_instance instance = {
        .dag = mbsp_dag_builder_finish(&builder, MBSP_SOURCES_LOAD, &error),
        .architecture = {.processors = 1, .memory = MEANS * 7 + 5, .g = 1},
    };
    ck_assert_double_eq(tiled_cost(instance), 2 * CHUNKS + MEANS * (2 * CHUNKS - 1) + MEANS);
    ck_assert(job.result.progress.optimal);
}
END_TEST

START_TEST(random_jobs_get_valid_and_mostly_better_schedules)
{
    int improved = 0;
    for (uint64_t seed = 0; seed < 100; seed++)
        improved += tiled_cost(random_instance(seed, 60)) < job.result.progress.baseline_cost;
    ck_assert_int_ge(improved, 75);
}
END_TEST

START_TEST(a_work_limit_and_a_seed_repeat_exactly)
{
    begin_tiling(kernel_instance(TEXTBOOK[5].kernel, 1));
    job_run_check_repeatable();
}
END_TEST

START_TEST(a_work_limit_of_zero_leaves_the_baseline)
{
    begin_tiling(kernel_instance(TEXTBOOK[0].kernel, 1));
    job.request.options.work_limit = 0;
    job_run_solve();
    ck_assert_str_eq(job.result.progress.found_by, "baseline");
    ck_assert_int_eq(job.result.progress.stop_reason, MBSP_STOP_WORK);
}
END_TEST

/* The loop's second round has three threads. */
START_TEST(auto_tiles_first_and_stops_when_cancelled)
{
    job_run_begin(kernel_instance(TEXTBOOK[1].kernel, 1));
    job.request.options.threads = 1 + 2 * _i;
    job_run_cancel_at_first_gain();
    job_run_solve();
    ck_assert_int_eq(job.result.progress.stop_reason, MBSP_STOP_CANCELLED);
    ck_assert_str_eq(job.result.progress.found_by, "tiling");
    ck_assert_str_eq(job.result.progress.stages[1].name, "tiling");
}
END_TEST

START_TEST(auto_leaves_a_small_job_to_the_search)
{
    job_run_begin(kernel_instance((struct kernel){"fft", {4}, MACHINE(2, 6, 4, 20)}, 1));
    job_run_cancel_at_first_gain();
    job_run_solve();
    ck_assert_str_eq(job.result.progress.found_by, "search");
}
END_TEST

START_TEST(failed_allocations_are_errors)
{
    begin_tiling(kernel_instance((struct kernel){"matmul", {3}, MACHINE(2, 8, 1, 2)}, 1));
    job.request.options.work_limit = 100;
    job_run_check_allocation_failures();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, job_run_end);
    add_table_test(tests, a_kernel_matches_or_beats_its_textbook_tiling, TEXTBOOK);
    tcase_add_test(tests, reductions_over_shared_chunks_never_spill);
    tcase_add_test(tests, random_jobs_get_valid_and_mostly_better_schedules);
    tcase_add_test(tests, a_work_limit_and_a_seed_repeat_exactly);
    tcase_add_test(tests, a_work_limit_of_zero_leaves_the_baseline);
    tcase_add_loop_test(tests, auto_tiles_first_and_stops_when_cancelled, 0, 2);
    tcase_add_test(tests, auto_leaves_a_small_job_to_the_search);
    tcase_add_test(tests, failed_allocations_are_errors);
}
