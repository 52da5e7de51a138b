#include "solvers/baseline/assignment.h"

#include "core/array.h"

#include <string.h>

bool mbsp_assignment_init(struct mbsp_assignment *assignment, const struct mbsp_dag *dag,
                          struct mbsp_error *error)
{
    size_t nodes = (size_t)dag->node_count;
    *assignment = (struct mbsp_assignment){
        .processor = mbsp_array(nodes, sizeof(int)),
        .superstep = mbsp_array(nodes, sizeof(int)),
        .order = mbsp_array(nodes, sizeof(int)),
    };
    if (!assignment->processor || !assignment->superstep || !assignment->order)
        return mbsp_fail_memory(error);
    memcpy(assignment->order, dag->order, nodes * sizeof(int));
    return true;
}

void mbsp_assignment_release(struct mbsp_assignment *assignment)
{
    free(assignment->processor);
    free(assignment->superstep);
    free(assignment->order);
    *assignment = (struct mbsp_assignment){0};
}

static bool is_validly_placed(const struct mbsp_instance *instance,
                              const struct mbsp_assignment *assignment, int node)
{
    int processor = assignment->processor[node], superstep = assignment->superstep[node];
    if (processor < 0 || processor >= instance->architecture.processors || superstep < 0)
        return false;
    struct mbsp_nodes parents = mbsp_dag_parents(instance->dag, node);
    for (int i = 0; i < parents.count; i++) {
        int parent = parents.at[i];
        if (mbsp_dag_is_input(instance->dag, parent) || assignment->superstep[parent] < superstep)
            continue;
        if (assignment->superstep[parent] > superstep || assignment->processor[parent] != processor)
            return false;
    }
    return true;
}

bool mbsp_assignment_is_valid(const struct mbsp_instance *instance,
                              const struct mbsp_assignment *assignment)
{
    for (int node = 0; node < instance->dag->node_count; node++)
        if (!mbsp_dag_is_input(instance->dag, node) &&
            !is_validly_placed(instance, assignment, node))
            return false;
    return true;
}
