/* A region is some nodes of a DAG, copied into a small graph of their own. Algorithms on a region
 * take time and memory in proportion to it, and not to the whole DAG.
 *
 * The region's values are numbered from 0. First come its nodes, in the order in which they were
 * given. Then come its operands: the values that the nodes read from outside. An operand has no
 * parents in the region. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_REGION_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_REGION_H

#include "core/allocations.h"
#include "core/instance.h"

struct region {
    int node_count;
    struct mbsp_dag graph; /* of all values; it has only edges and sizes at first */
    int *in_dag;           /* per value: its number in the DAG */
    bool *is_exported; /* per node: it is a sink of the DAG, or has a child outside the region */
    struct mbsp_allocations memory;
};

/* `nodes` are distinct. `scratch` holds -1 for each node of the DAG, before and after. Returns
 * false when out of memory. Release the region in either case. */
bool mbsp_region_init(struct region *region, const struct mbsp_dag *dag, struct mbsp_nodes nodes,
                      int *scratch);

/* Makes the graph a DAG that an instance can have, though one without ids. `instance` has the DAG
 * that the region is from, and the region's nodes must be numbered parents first. Returns false
 * when out of memory. */
bool mbsp_region_complete(struct region *region, const struct mbsp_instance *instance);

void mbsp_region_release(struct region *region);

static inline bool region_is_operand(const struct region *region, int value)
{
    return value >= region->node_count;
}

#endif
