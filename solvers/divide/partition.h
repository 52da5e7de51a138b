/* The first step of divide and conquer: an acyclic partition of the DAG into small parts.
 *
 * The DAG is split in two, and so is each half, until all parts are small enough. In each split,
 * all edges between the halves lead from the early half to the late one, each half has at least a
 * third of the nodes, and few values cross from one half to the other. */
#ifndef MBSP_SOLVERS_DIVIDE_PARTITION_H
#define MBSP_SOLVERS_DIVIDE_PARTITION_H

#include "solvers/mip/cbc.h"

/* No edge leads from a part to an earlier one. */
struct mbsp_partition {
    int part_count;
    int *nodes;   /* all nodes, part by part, in topological order */
    int *start;   /* part i has the entries of `nodes` from start[i] up to start[i + 1] */
    int *part_of; /* per node */
};

/* Partitions the DAG of the run to which `cbc` belongs. No part gets more than `largest_part`
 * nodes, which is at least 2, unless the run should stop. CBC improves the splits until the
 * deadline; later ones are made without it. Release the partition whether this succeeds or not. */
bool mbsp_partition_build(struct mbsp_partition *partition, struct mbsp_cbc *cbc, int largest_part,
                          double deadline, struct mbsp_error *error);

void mbsp_partition_release(struct mbsp_partition *partition);

/* The nodes of one part, parents first. */
static inline struct mbsp_nodes mbsp_partition_part(const struct mbsp_partition *partition,
                                                    int part)
{
    assert(part >= 0 && part < partition->part_count);
    int start = partition->start[part];
    return (struct mbsp_nodes){partition->nodes + start, partition->start[part + 1] - start};
}

#endif
