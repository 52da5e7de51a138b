/* Turns what a planner has been told into an instance for the solvers. */
#include "planner.h"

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
    for (size_t i = 0; ok && i < graph->rule_count; i++)
        ok = mbsp_dag_builder_add_rule(&copy, graph->rules[i], &planner->error);
    enum mbsp_sources sources = (int)planner->values[MBSP_KEY_sources];
    if (ok)
        return mbsp_dag_builder_finish(&copy, sources, &planner->error);
    mbsp_dag_builder_release(&copy);
    return NULL;
}

static bool make_architecture(mbsp_planner *planner, const struct mbsp_dag *dag,
                              struct mbsp_architecture *machine)
{
    const double *values = planner->values;
    int processors = (int)values[MBSP_KEY_processors];
    double factor = values[MBSP_KEY_memory_factor];
    *machine = planner->machine;
    if (!mbsp_has_types(machine))
        machine->processors = processors;
    else if (processors != 0 && processors != machine->processors)
        return mbsp_fail(&planner->error, MBSP_EINVALID,
                         "processors is %d, but the counts of the types add up to %d", processors,
                         machine->processors);
    machine->memory = factor > 0 ? mbsp_memory_by_factor(dag, factor) : values[MBSP_KEY_memory];
    machine->g = values[MBSP_KEY_g];
    machine->L = values[MBSP_KEY_L];
    mbsp_architecture_complete(machine);
    return true;
}

struct mbsp_dag *mbsp_planner_instance(mbsp_planner *planner, struct mbsp_instance *instance)
{
    struct mbsp_dag *dag = make_dag(planner);
    const struct mbsp_options options = mbsp_options_from_fields(planner->values);
    *instance = (struct mbsp_instance){
        .dag = dag, .cost_model = options.cost_model, .recompute = options.recompute};
    if (dag && make_architecture(planner, dag, &instance->architecture) &&
        mbsp_instance_check(instance, &planner->error))
        return dag;
    mbsp_dag_destroy(dag);
    return NULL;
}
