/* The analysis of a schedule, by hand on small cases and against brute force on random ones. */
#include "core/analysis/analysis.h"
#include "support/allocation.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

enum {
    SEEDS = 300,
    MAX_NODES = 14,
};

static const double TOLERANCE = 1e-9;

static struct mbsp_analysis analysis_of(const struct mbsp_instance *instance,
                                        const struct mbsp_schedule *schedule)
{
    struct mbsp_analysis analysis;
    struct mbsp_error error;
    ck_assert(mbsp_analyse(instance, schedule, &analysis, &error));
    return analysis;
}

/* Walks every chain that starts with `node`. The node `free_node` takes no time. */
static double longest_from(const struct mbsp_dag *dag, int node, int free_node)
{
    double rest = 0;
    struct mbsp_nodes children = mbsp_dag_children(dag, node);
    for (int i = 0; i < children.count; i++)
        rest = fmax(rest, longest_from(dag, children.at[i], free_node));
    return rest + (node == free_node ? 0 : dag->work[node]);
}

static double longest_chain(const struct mbsp_dag *dag, int free_node)
{
    double longest = 0;
    for (int node = 0; node < dag->node_count; node++)
        longest = fmax(longest, longest_from(dag, node, free_node));
    return longest;
}

static bool is_edge(const struct mbsp_dag *dag, int from, int to)
{
    struct mbsp_nodes children = mbsp_dag_children(dag, from);
    for (int i = 0; i < children.count; i++)
        if (children.at[i] == to)
            return true;
    return false;
}

static void check_path(const struct mbsp_instance *instance)
{
    const struct mbsp_dag *dag = instance->dag;
    struct mbsp_critical_path path;
    struct mbsp_error error;
    ck_assert(mbsp_critical_path_find(instance, &path, &error));
    double length = longest_chain(dag, -1), sum = 0, savings[MAX_NODES] = {0};
    for (int i = 0; i < path.count; i++) {
        ck_assert(!mbsp_dag_is_input(dag, path.nodes[i]));
        ck_assert(i == 0 || is_edge(dag, path.nodes[i - 1], path.nodes[i]));
        sum += dag->work[path.nodes[i]];
        savings[path.nodes[i]] = path.savings[i];
    }
    ck_assert_double_eq_tol(path.length, length, TOLERANCE);
    ck_assert_double_eq_tol(sum, length, TOLERANCE);
    for (int node = 0; node < dag->node_count; node++)
        ck_assert_double_eq_tol(savings[node], length - longest_chain(dag, node), TOLERANCE);
    mbsp_critical_path_release(&path);
}

START_TEST(the_path_and_every_saving_agree_with_walking_all_chains)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct mbsp_instance dense = random_instance(seed, MAX_NODES);
        struct mbsp_instance sparse = random_task_graph(seed, MAX_NODES, 2);
        check_path(&dense);
        check_path(&sparse);
        release_instance(&dense);
        release_instance(&sparse);
    }
}
END_TEST

/* Adds up the sizes of all that the processor holds after each of its operations. */
static struct mbsp_processor_use replay(const struct mbsp_instance *instance,
                                        const struct mbsp_schedule *schedule, int processor,
                                        double *peak_memory)
{
    const struct mbsp_dag *dag = instance->dag;
    struct mbsp_processor_use use = {0};
    bool held[MAX_NODES] = {0};
    for (const struct mbsp_op *op = schedule->ops; op < schedule->ops + schedule->count; op++) {
        if (op->processor != processor)
            continue;
        bool moves = op->kind == MBSP_OP_LOAD || op->kind == MBSP_OP_SAVE;
        use.compute += op->kind == MBSP_OP_COMPUTE ? dag->work[op->node] : 0;
        use.transfers += moves ? instance->architecture.g * dag->size[op->node] : 0;
        held[op->node] = moves || op->kind == MBSP_OP_COMPUTE;
        double used = 0;
        for (int node = 0; node < dag->node_count; node++)
            used += held[node] ? dag->size[node] : 0;
        *peak_memory = fmax(*peak_memory, used);
    }
    return use;
}

static void check_use(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule)
{
    struct mbsp_analysis analysis = analysis_of(instance, schedule);
    struct mbsp_cost_parts parts = analysis.parts;
    double cost = valid_cost(instance, schedule);
    ck_assert_double_eq(analysis.cost, cost);
    ck_assert_double_eq_tol(parts.compute + parts.transfers + parts.barriers, cost, TOLERANCE);
    ck_assert_double_ge(parts.compute + TOLERANCE, analysis.path.length);
    for (int processor = 0; processor < instance->architecture.processors; processor++) {
        struct mbsp_processor_use found = analysis.processors[processor];
        double peak_memory = 0;
        struct mbsp_processor_use wanted = replay(instance, schedule, processor, &peak_memory);
        ck_assert_double_eq_tol(found.compute, wanted.compute, TOLERANCE);
        ck_assert_double_eq_tol(found.transfers, wanted.transfers, TOLERANCE);
        ck_assert_double_eq_tol(found.idle, cost - wanted.compute - wanted.transfers, TOLERANCE);
        ck_assert_double_eq_tol(analysis.peak_memory[processor], peak_memory, TOLERANCE);
    }
    for (size_t i = 0; i < schedule->count; i++)
        analysis.loads[schedule->ops[i].node] -= schedule->ops[i].kind == MBSP_OP_LOAD;
    for (int node = 0; node < instance->dag->node_count; node++)
        ck_assert_int_eq(analysis.loads[node], 0);
    mbsp_analysis_release(&analysis);
}

START_TEST(times_memory_and_loads_agree_with_a_plain_replay)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        job_run_begin(random_instance(seed, MAX_NODES));
        job.request.options.solver = MBSP_METHOD_BASELINE;
        job_run_solve();
        check_use(&job.instance, &job.result.best);
    }
    job_run_end();
}
END_TEST

/* The input a feeds b and c, which take 5 each. All sizes are 1. */
static const struct {
    const char *schedule;
    struct mbsp_architecture machine;
    enum mbsp_cost_model model;
    enum mbsp_limit limit;
    struct mbsp_cost_parts parts;
} LIMITS[] = {
    {"la | la ; cb sb | cc sc",
     MACHINE(2, 9, 1, 1),
     MBSP_COST_SYNC,
     MBSP_LIMITED_BY_CRITICAL_PATH,
     {5, 2, 2}},
    {"la ; cb cc sb sc", MACHINE(1, 9, 1, 1), MBSP_COST_SYNC, MBSP_LIMITED_BY_WORK, {10, 3, 2}},
    {"la ; cb cc sb sc",
     MACHINE(1, 9, 2, 2.5),
     MBSP_COST_SYNC,
     MBSP_LIMITED_BY_TRANSFERS,
     {10, 6, 5}},
    {"la ; cb cc sb sc",
     MACHINE(1, 9, 4, 1),
     MBSP_COST_SYNC,
     MBSP_LIMITED_BY_TRANSFERS,
     {10, 12, 2}},
    {"la ; cb cc sb sc",
     MACHINE(1, 9, 4, 7),
     MBSP_COST_SYNC,
     MBSP_LIMITED_BY_BARRIERS,
     {10, 12, 14}},
    {"la ; cb cc sb sc",
     MACHINE(1, 9, 4, 7),
     MBSP_COST_ASYNC,
     MBSP_LIMITED_BY_TRANSFERS,
     {10, 12, 0}},
};

struct scheduled {
    struct mbsp_instance instance;
    struct mbsp_schedule schedule;
};

static bool try_analysis(void *context, struct mbsp_error *error)
{
    const struct scheduled *scheduled = context;
    struct mbsp_analysis analysis;
    bool ok = mbsp_analyse(&scheduled->instance, &scheduled->schedule, &analysis, error);
    mbsp_analysis_release(&analysis);
    return ok;
}

START_TEST(the_limit_follows_from_the_parts_of_the_cost)
{
    struct mbsp_dag *dag = dag_from_text("a b:5:1 c:5:1", "a>b a>c", MBSP_SOURCES_LOAD);
    struct scheduled fork = {{dag, LIMITS[_i].machine, LIMITS[_i].model, false},
                             schedule_from_text(dag, LIMITS[_i].schedule)};
    struct mbsp_analysis analysis = analysis_of(&fork.instance, &fork.schedule);
    ck_assert_int_eq(analysis.limit, LIMITS[_i].limit);
    ck_assert_double_eq(analysis.parts.compute, LIMITS[_i].parts.compute);
    ck_assert_double_eq(analysis.parts.transfers, LIMITS[_i].parts.transfers);
    ck_assert_double_eq(analysis.parts.barriers, LIMITS[_i].parts.barriers);
    check_allocation_failures(try_analysis, &fork);
    mbsp_analysis_release(&analysis);
    mbsp_schedule_release(&fork.schedule);
    mbsp_dag_destroy(dag);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_path_and_every_saving_agree_with_walking_all_chains);
    tcase_add_test(tests, times_memory_and_loads_agree_with_a_plain_replay);
    add_table_test(tests, the_limit_follows_from_the_parts_of_the_cost, LIMITS);
}
