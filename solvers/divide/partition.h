/* Step one of divide and conquer: halves the DAG again and again. In each split all edges point one
 * way, each half has at least a third of the nodes, and few values cross. */
#ifndef MBSP_SOLVERS_DIVIDE_PARTITION_H
#define MBSP_SOLVERS_DIVIDE_PARTITION_H

#include "solvers/mip/cbc.h"

/* No edge leads from a part to an earlier one. */
struct mbsp_partition {
    int part_count;
    int *nodes;   /* part by part, parents first */
    int *start;   /* part i has nodes[start[i]] up to nodes[start[i + 1]] */
    int *part_of; /* per node */
};

/* No part gets over `largest` nodes, which is at least 2. An ILP makes the splits that are small
 * enough, until the deadline; a sweep makes the others. If the run should stop, the parts may be
 * larger. Release the partition whether this succeeds or not. */
bool mbsp_partition_build(struct mbsp_partition *partition, struct mbsp_cbc *cbc, int largest,
                          double deadline, struct mbsp_error *error);

void mbsp_partition_release(struct mbsp_partition *partition);

static inline struct mbsp_nodes mbsp_partition_part(const struct mbsp_partition *partition,
                                                    int part)
{
    int start = partition->start[part];
    return (struct mbsp_nodes){partition->nodes + start, partition->start[part + 1] - start};
}

#endif
