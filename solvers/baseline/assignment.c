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
