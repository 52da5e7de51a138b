/* The calls of mbsp.h that solve a planner's problem and read the solution. A solution holds copies
 * of all that it shows, so it outlives its planner. */
#include "planner.h"

#include "core/array.h"
#include "solvers/solve.h"

struct mbsp_solution {
    struct mbsp_progress progress;
    int superstep_count;
    struct mbsp_operation *operations;
    size_t operation_count;
    struct mbsp_names warnings;
};

static const enum mbsp_action ACTION_OF_OP[] = {
    [MBSP_OP_COMPUTE] = MBSP_ACTION_COMPUTE, [MBSP_OP_DROP] = MBSP_ACTION_DELETE,
    [MBSP_OP_SAVE] = MBSP_ACTION_SAVE,       [MBSP_OP_DELETE] = MBSP_ACTION_DELETE,
    [MBSP_OP_LOAD] = MBSP_ACTION_LOAD,
};

/* Finishing a builder consumes it, and the planner must stay usable, so this finishes a copy. */
static struct mbsp_dag *make_dag(mbsp_planner *planner)
{
    const struct mbsp_dag_builder *graph = &planner->graph;
    struct mbsp_dag_builder copy = {0};
    bool ok = true;
    for (int node = 0; ok && node < graph->ids.count; node++)
        ok = mbsp_dag_builder_add_node(&copy, mbsp_names_get(&graph->ids, node), graph->nodes[node],
                                       &planner->error) >= 0;
    for (size_t i = 0; ok && i < graph->edge_count; i++)
        ok = mbsp_dag_builder_add_edge(&copy, graph->edges[i].from, graph->edges[i].to,
                                       &planner->error);
    enum mbsp_sources sources = (int)planner->values[MBSP_KEY_sources];
    if (ok)
        return mbsp_dag_builder_finish(&copy, sources, &planner->error);
    mbsp_dag_builder_release(&copy);
    return NULL;
}

static struct mbsp_architecture make_architecture(const mbsp_planner *planner,
                                                  const struct mbsp_dag *dag)
{
    const double *values = planner->values;
    double factor = values[MBSP_KEY_memory_factor];
    return (struct mbsp_architecture){
        .processors = (int)values[MBSP_KEY_processors],
        .memory = factor > 0 ? mbsp_memory_by_factor(dag, factor) : values[MBSP_KEY_memory],
        .g = values[MBSP_KEY_g],
        .L = values[MBSP_KEY_L],
    };
}

/* Gives the solution the schedule's operations, with their start and end times. */
static bool list_operations(mbsp_solution *solution, const struct mbsp_instance *instance,
                            const struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    struct mbsp_interval *times = mbsp_array(schedule->count, sizeof *times);
    solution->operations = mbsp_array(schedule->count, sizeof *solution->operations);
    bool ok = times && solution->operations ? mbsp_schedule_times(instance, schedule, times, error)
                                            : mbsp_fail_memory(error);
    for (size_t i = 0; ok && i < schedule->count; i++) {
        const struct mbsp_op *op = &schedule->ops[i];
        solution->operations[i] = (struct mbsp_operation){.action = ACTION_OF_OP[op->kind],
                                                          .node = op->node,
                                                          .processor = op->processor,
                                                          .superstep = op->superstep,
                                                          .start = times[i].start,
                                                          .end = times[i].end};
    }
    solution->operation_count = schedule->count;
    solution->superstep_count = schedule->superstep_count;
    free(times);
    return ok;
}

static void on_warning(void *solution, const char *text)
{
    mbsp_names_intern(&((mbsp_solution *)solution)->warnings, text);
}

static bool solve_dag(mbsp_solution *solution, mbsp_planner *planner, const struct mbsp_dag *dag)
{
    const struct mbsp_options options = mbsp_options_from_fields(planner->values);
    const struct mbsp_instance instance = {.dag = dag,
                                           .architecture = make_architecture(planner, dag),
                                           .cost_model = options.cost_model,
                                           .recompute = options.recompute};
    if (!mbsp_instance_check(&instance, &planner->error))
        return false;

    const struct mbsp_request request = {
        .instance = &instance,
        .options = options,
        .observer = {.context = solution, .on_warning = on_warning},
        .cancel = &planner->cancel,
        .cbc_program = planner->program};
    struct mbsp_result result;
    bool ok = mbsp_solve(&request, &result, &planner->error) &&
              list_operations(solution, &instance, &result.best, &planner->error);
    solution->progress = result.progress;
    mbsp_result_release(&result);
    return ok;
}

mbsp_solution *mbsp_planner_solve(mbsp_planner *planner)
{
    if (!mbsp_planner_is_usable(planner))
        return NULL;
    struct mbsp_dag *dag = make_dag(planner);
    mbsp_solution *solution = calloc(1, sizeof *solution);
    bool ok =
        dag && (solution ? solve_dag(solution, planner, dag) : mbsp_fail_memory(&planner->error));
    mbsp_dag_destroy(dag);
    planner->cancel = false;
    if (ok)
        return solution;
    mbsp_solution_destroy(solution);
    return NULL;
}

double mbsp_solution_cost(const mbsp_solution *solution)
{
    return solution->progress.cost;
}

double mbsp_solution_baseline_cost(const mbsp_solution *solution)
{
    return solution->progress.baseline_cost;
}

double mbsp_solution_lower_bound(const mbsp_solution *solution)
{
    return solution->progress.lower_bound;
}

bool mbsp_solution_is_optimal(const mbsp_solution *solution)
{
    return solution->progress.optimal;
}

int mbsp_solution_supersteps(const mbsp_solution *solution)
{
    return solution->superstep_count;
}

const struct mbsp_operation *mbsp_solution_operation(const mbsp_solution *solution, size_t index)
{
    return index < solution->operation_count ? &solution->operations[index] : NULL;
}

const char *mbsp_solution_warning(const mbsp_solution *solution, size_t index)
{
    return index < (size_t)solution->warnings.count
               ? mbsp_names_get(&solution->warnings, (int)index)
               : NULL;
}

void mbsp_solution_destroy(mbsp_solution *solution)
{
    if (!solution)
        return;
    free(solution->operations);
    mbsp_names_release(&solution->warnings);
    free(solution);
}
