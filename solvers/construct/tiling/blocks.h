/* A block is a sequence of nodes that one processor computes in that order, over one or more
 * supersteps. A list of blocks is a valid partition if it holds every computed node, and each
 * computed parent comes before its child: earlier in the same block, or else in an earlier block. A
 * node may be in several blocks, which then all compute it. A zeroed struct is the empty list. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_BLOCKS_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_BLOCKS_H

#include "core/dag.h"

#include <stddef.h>

struct blocks {
    int count;
    int node_count; /* in all blocks, and in the one that is being added */
    int *nodes;     /* block by block */
    int *ends;      /* per block: the index in `nodes` after its last */
    size_t node_capacity, end_capacity;
    bool out_of_memory; /* a node or a block was lost */
};

static inline int block_begin(const struct blocks *blocks, int block)
{
    assert(block >= 0 && block <= blocks->count);
    return block > 0 ? blocks->ends[block - 1] : 0;
}

static inline struct mbsp_nodes block_nodes(const struct blocks *blocks, int block)
{
    int begin = block_begin(blocks, block);
    return (struct mbsp_nodes){blocks->nodes + begin, blocks->ends[block] - begin};
}

/* Appends a node to the block that is being added. */
void mbsp_blocks_add_node(struct blocks *blocks, int node);

/* Completes the block that is being added, unless it is empty. */
void mbsp_blocks_end_block(struct blocks *blocks);

/* Appends a whole block, unless it is empty. The nodes must not lie in the list itself. */
void mbsp_blocks_add(struct blocks *blocks, struct mbsp_nodes nodes);

void mbsp_blocks_release(struct blocks *blocks);

#endif
