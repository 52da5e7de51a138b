/* Fills a solution, and has the calls of mbsp.h that read it. */
#include "solution.h"

#include "core/array.h"
#include "core/cost.h"

static const enum mbsp_action ACTION_OF_OP[] = {
    [MBSP_OP_COMPUTE] = MBSP_ACTION_COMPUTE, [MBSP_OP_DROP] = MBSP_ACTION_DELETE,
    [MBSP_OP_SAVE] = MBSP_ACTION_SAVE,       [MBSP_OP_DELETE] = MBSP_ACTION_DELETE,
    [MBSP_OP_LOAD] = MBSP_ACTION_LOAD,
};

mbsp_solution *mbsp_solution_create(mbsp_planner *planner, const struct mbsp_instance *instance)
{
    const struct mbsp_dag_builder *graph = &planner->graph;
    mbsp_solution *solution = calloc(1, sizeof *solution);
    bool ok = solution != NULL;
    for (int node = 0; ok && node < graph->ids.count; node++) {
        const char *label = mbsp_labels_get(&graph->labels, node);
        ok = mbsp_labels_set(&solution->labels, node,
                             label ? label : mbsp_names_get(&graph->ids, node));
    }
    if (!ok) {
        mbsp_solution_destroy(solution);
        mbsp_fail_memory(&planner->error);
        return NULL;
    }
    solution->node_count = graph->ids.count;
    solution->machine = instance->architecture;
    return solution;
}

bool mbsp_solution_set_schedule(mbsp_solution *solution, const struct mbsp_instance *instance,
                                const struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    struct mbsp_interval *times = mbsp_array(schedule->count, sizeof *times);
    free(solution->operations);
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

const char *mbsp_solution_label(const mbsp_solution *solution, int node)
{
    if (node < 0 || node >= solution->node_count)
        return NULL;
    const char *label = mbsp_labels_get(&solution->labels, node);
    return label ? label : "";
}

int mbsp_solution_processor_type(const mbsp_solution *solution, int processor)
{
    const struct mbsp_architecture *machine = &solution->machine;
    bool has_type = mbsp_has_types(machine) && processor >= 0 && processor < machine->processors;
    return has_type ? mbsp_type_of(machine, processor) : -1;
}

void mbsp_solution_destroy(mbsp_solution *solution)
{
    if (!solution)
        return;
    free(solution->operations);
    mbsp_names_release(&solution->warnings);
    mbsp_labels_release(&solution->labels);
    free(solution);
}
