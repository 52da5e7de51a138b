/* Builds a BSP schedule from divide and conquer's plan. Each part is copied into a DAG of its own,
 * which the greedy scheduler BSPg schedules on as many processors as the plan gives the part. The
 * parts of a round all begin in the same superstep, and the next round begins after the longest. */
#include "solvers/divide/assemble.h"

#include "core/array.h"
#include "core/dag_builder.h"

#include <math.h>

struct assembly {
    const struct mbsp_instance *instance;
    const struct mbsp_partition *partition;
    struct mbsp_assignment *assignment;
    int *local;      /* per node: its number in its part's own DAG */
    int *global;     /* the reverse, for the part at hand */
    int placed;      /* how many nodes are in the assignment's order so far */
    int round_start; /* the first superstep of the round at hand */
    int round_end;   /* one past the last superstep that any part has used so far */
};

/* The machine of the part's processors, which keep their order. */
static struct mbsp_architecture extract_machine(const struct mbsp_architecture *whole,
                                                struct mbsp_planned_part planned)
{
    struct mbsp_architecture machine = *whole;
    machine.processors = planned.processor_count;
    for (struct mbsp_processor_type *type = machine.types;
         type < machine.types + machine.type_count; type++) {
        int first = type->first - planned.first_processor, end = first + type->count;
        type->first = first > 0 ? first : 0;
        type->count = (int)fmax(0, fmin(end, machine.processors) - type->first);
    }
    return machine;
}

/* A node that none of the part's processors may compute gets no rule. It is moved at the end. */
static bool copy_rules(const struct assembly *assembly, const struct mbsp_architecture *machine,
                       int node, struct mbsp_dag_builder *builder, struct mbsp_error *error)
{
    for (int type = 0; type < machine->type_count; type++) {
        double time = mbsp_time_on_type(assembly->instance, node, type);
        struct mbsp_type_rule rule = {assembly->local[node], type, fmin(time, MBSP_MAX_WEIGHT)};
        if (machine->types[type].count > 0 && isfinite(time) &&
            !mbsp_dag_builder_add_rule(builder, rule, error))
            return false;
    }
    return true;
}

/* Returns the part's own DAG: the nodes that it computes, and the edges among them. */
static struct mbsp_dag *extract_part(struct assembly *assembly, int part,
                                     const struct mbsp_architecture *machine,
                                     struct mbsp_error *error)
{
    const struct mbsp_dag *dag = assembly->instance->dag;
    struct mbsp_nodes nodes = mbsp_partition_part(assembly->partition, part);
    struct mbsp_dag_builder builder = {0};
    bool ok = true;
    for (int i = 0; ok && i < nodes.count; i++) {
        int node = nodes.at[i];
        if (mbsp_dag_is_input(dag, node))
            continue;
        struct mbsp_node_spec spec = {.work = dag->work[node], .size = dag->size[node]};
        int local = assembly->local[node] = mbsp_dag_builder_add_node(&builder, NULL, spec, error);
        ok = local >= 0 && copy_rules(assembly, machine, node, &builder, error);
        if (ok)
            assembly->global[local] = node;
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int k = 0; ok && k < parents.count; k++)
            if (assembly->partition->part_of[parents.at[k]] == part &&
                !mbsp_dag_is_input(dag, parents.at[k]))
                ok = mbsp_dag_builder_add_edge(&builder, assembly->local[parents.at[k]], local,
                                               error);
    }
    if (ok)
        return mbsp_dag_builder_finish(&builder, MBSP_SOURCES_COMPUTE, error);
    mbsp_dag_builder_release(&builder);
    return NULL;
}

/* Schedules the part as an instance of its own, and shifts that to its round and processors. */
static bool place_part(struct assembly *assembly, struct mbsp_planned_part planned,
                       struct mbsp_error *error)
{
    assert(planned.first_processor + planned.processor_count <=
           assembly->instance->architecture.processors);
    struct mbsp_instance instance = *assembly->instance;
    instance.architecture = extract_machine(&instance.architecture, planned);
    struct mbsp_dag *dag = extract_part(assembly, planned.part, &instance.architecture, error);
    instance.dag = dag;
    struct mbsp_assignment own = {0};
    bool ok = dag && mbsp_assign_bspg(&instance, &own, error);
    for (int i = 0; ok && i < dag->node_count; i++) {
        int local = own.order[i], node = assembly->global[local];
        int superstep = assembly->round_start + own.superstep[local];
        assert(assembly->placed < assembly->instance->dag->node_count);
        assembly->assignment->order[assembly->placed++] = node;
        assembly->assignment->processor[node] = planned.first_processor + own.processor[local];
        assembly->assignment->superstep[node] = superstep;
        if (superstep >= assembly->round_end)
            assembly->round_end = superstep + 1;
    }
    mbsp_assignment_release(&own);
    mbsp_dag_destroy(dag);
    return ok;
}

bool mbsp_assign_parts(struct mbsp_run *run, const struct mbsp_partition *partition,
                       const struct mbsp_planned_part *plan, struct mbsp_assignment *assignment,
                       struct mbsp_error *error)
{
    const struct mbsp_dag *dag = run->instance->dag;
    struct assembly assembly = {
        .instance = run->instance,
        .partition = partition,
        .assignment = assignment,
        .local = mbsp_array((size_t)dag->node_count, sizeof(int)),
        .global = mbsp_array((size_t)dag->node_count, sizeof(int)),
    };
    bool ok = mbsp_assignment_init(assignment, dag, error) &&
              ((assembly.local && assembly.global) || mbsp_fail_memory(error));
    for (int node = 0; ok && node < dag->node_count; node++)
        if (mbsp_dag_is_input(dag, node))
            assignment->order[assembly.placed++] = node;
    for (int i = 0; ok && i < partition->part_count && !mbsp_run_should_stop(run); i++) {
        assert(i == 0 || plan[i].round >= plan[i - 1].round);
        if (i > 0 && plan[i].round != plan[i - 1].round)
            assembly.round_start = assembly.round_end;
        ok = place_part(&assembly, plan[i], error);
    }
    free(assembly.local);
    free(assembly.global);
    return ok && (assembly.placed < dag->node_count ||
                  mbsp_assignment_obey_types(run->instance, assignment, error));
}
