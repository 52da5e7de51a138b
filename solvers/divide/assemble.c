#include "solvers/divide/assemble.h"

#include "core/array.h"
#include "core/dag_builder.h"

struct assembly {
    const struct mbsp_instance *instance;
    const struct mbsp_partition *partition;
    struct mbsp_assignment *assignment;
    int *local;                 /* per node: its number in its part's own DAG */
    int *global;                /* the reverse, for the part at hand */
    int placed;                 /* nodes in the assignment's order */
    int round_start, round_end; /* supersteps */
};

/* The nodes that the part computes, and the edges among them. */
static struct mbsp_dag *extract(struct assembly *assembly, int part, struct mbsp_error *error)
{
    const struct mbsp_dag *dag = assembly->instance->dag;
    struct mbsp_nodes nodes = mbsp_partition_part(assembly->partition, part);
    struct mbsp_dag_builder builder = {0};
    bool ok = true;
    for (int i = 0; ok && i < nodes.count; i++) {
        int node = nodes.at[i];
        if (mbsp_dag_is_input(dag, node))
            continue;
        struct mbsp_node_spec draft = {.work = dag->work[node], .size = dag->size[node]};
        int local = assembly->local[node] = mbsp_dag_builder_add_node(&builder, NULL, draft, error);
        ok = local >= 0;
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

static bool place_part(struct assembly *assembly, struct mbsp_slot slot, struct mbsp_error *error)
{
    struct mbsp_dag *dag = extract(assembly, slot.part, error);
    struct mbsp_instance instance = *assembly->instance;
    instance.dag = dag;
    instance.architecture.processors = slot.processor_count;
    struct mbsp_assignment own = {0};
    bool ok = dag && mbsp_assign_bspg(&instance, &own, error);
    for (int i = 0; ok && i < dag->node_count; i++) {
        int local = own.order[i], node = assembly->global[local];
        int superstep = assembly->round_start + own.superstep[local];
        assembly->assignment->order[assembly->placed++] = node;
        assembly->assignment->processor[node] = slot.first_processor + own.processor[local];
        assembly->assignment->superstep[node] = superstep;
        if (superstep >= assembly->round_end)
            assembly->round_end = superstep + 1;
    }
    mbsp_assignment_release(&own);
    mbsp_dag_destroy(dag);
    return ok;
}

bool mbsp_assign_parts(struct mbsp_run *run, const struct mbsp_partition *partition,
                       const struct mbsp_slot *slots, struct mbsp_assignment *assignment,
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
        if (i > 0 && slots[i].round != slots[i - 1].round)
            assembly.round_start = assembly.round_end;
        ok = place_part(&assembly, slots[i], error);
    }
    free(assembly.local);
    free(assembly.global);
    return ok;
}
