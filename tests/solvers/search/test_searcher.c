/* One searcher on a run whose incumbent the test supplies. The searcher has the index 1, so it runs
 * no constructions, and that incumbent is its only start. */
#include "core/dag_builder.h"
#include "solvers/search/searcher.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

enum {
    MOVES = 5000
};

struct slice_outcome {
    enum mbsp_slice_result result;
    struct mbsp_progress progress;
};

static struct slice_outcome search_from(const struct mbsp_instance *instance,
                                        const struct mbsp_schedule *start)
{
    struct mbsp_request request = {.instance = instance, .options = mbsp_options_default()};
    request.options.work_limit = MOVES;
    request.options.time_limit = 1000;
    struct mbsp_run run;
    struct mbsp_error error;
    ck_assert(mbsp_run_init(&run, &request, &(struct mbsp_error){0}));
    mbsp_run_enter_stage(&run, MBSP_FIRST_STAGE);
    ck_assert_msg(mbsp_run_offer_baseline(&run, start, &error), "%s", error.text);

    struct searcher *searcher = mbsp_searcher_create(&run, 1, 1, &error);
    ck_assert_ptr_nonnull(searcher);
    struct slice_outcome outcome;
    outcome.result = mbsp_searcher_run_slice(searcher, INFINITY, &error);
    outcome.progress = mbsp_run_progress(&run);
    mbsp_searcher_destroy(searcher);
    mbsp_run_release(&run);
    return outcome;
}

/* Three nodes that take 5 each, of which the start puts two on one processor. The loop's second
 * round moves the other to the last of 100,000 processors, which no state has room for. */
START_TEST(a_start_on_high_processor_numbers_is_packed)
{
    struct mbsp_instance instance = {
        .dag = dag_from_text("a b:5:1 c:5:1 d:5:1", "a>b a>c a>d", MBSP_SOURCES_LOAD),
        .architecture = MACHINE(100000, INFINITY, 1, 1),
    };
    struct mbsp_schedule start = schedule_from_text(instance.dag, "la | la ; cb cc sb sc | cd sd");
    for (size_t i = 0; i < start.count; i++)
        start.ops[i].processor *= _i == 0 ? 1 : instance.architecture.processors - 1;

    struct slice_outcome outcome = search_from(&instance, &start);
    ck_assert_int_eq(outcome.result, MBSP_SLICE_PAUSED);
    ck_assert_int_eq(outcome.progress.stop_reason, MBSP_STOP_WORK);
    ck_assert_double_eq(outcome.progress.baseline_cost, 1 + 10 + 2 + 2);
    ck_assert_double_eq(outcome.progress.cost, 1 + 5 + 1 + 2);
    mbsp_schedule_release(&start);
    release_instance(&instance);
}
END_TEST

/* Node i runs alone on processor i in superstep i, so a state would need 400 * 400 cells. */
START_TEST(a_start_with_too_many_idle_cells_gets_no_trial)
{
    const int nodes = 400;
    struct mbsp_dag_builder builder = {0};
    struct mbsp_schedule start = {0};
    struct mbsp_error error;
    for (int node = 0; node < nodes; node++) {
        struct mbsp_node_spec spec = {.work = 1, .size = 1};
        ck_assert_int_eq(mbsp_dag_builder_add_node(&builder, NULL, spec, &error), node);
        mbsp_schedule_add(&start, node, node, MBSP_OP_COMPUTE, node);
        mbsp_schedule_add(&start, node, node, MBSP_OP_SAVE, node);
    }
    struct mbsp_instance instance = {
        .dag = mbsp_dag_builder_finish(&builder, MBSP_SOURCES_COMPUTE, &error),
        .architecture = {.processors = nodes, .memory = INFINITY, .g = 1},
    };
    ck_assert(instance.dag && mbsp_schedule_sort(&start, &error));

    struct slice_outcome outcome = search_from(&instance, &start);
    ck_assert_int_eq(outcome.result, MBSP_SLICE_EXHAUSTED);
    ck_assert_int_eq(outcome.progress.stop_reason, MBSP_STOP_NONE);
    ck_assert_double_eq(outcome.progress.cost, outcome.progress.baseline_cost);
    mbsp_schedule_release(&start);
    release_instance(&instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_start_on_high_processor_numbers_is_packed, 0, 2);
    tcase_add_test(tests, a_start_with_too_many_idle_cells_gets_no_trial);
}
