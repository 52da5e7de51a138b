/* The blocks of a partition as a small task graph, with estimated times.
 *
 * A block is taken to load each operand once, just before its first use, and to save each result
 * that others need right after computing it. A block need not wait for the end of a block that it
 * depends on. It only has to start late enough to find each operand ready, as in a pipeline. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_BLOCK_GRAPH_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_BLOCK_GRAPH_H

#include "solvers/construct/tiling/blocks.h"
#include "solvers/construct/tiling/builder.h"

/* What ties a block to an earlier one. */
struct block_link {
    int earlier, later;
    bool is_dependency; /* the later block reads a result of the earlier one */
    double lag;         /* for a dependency: the least time from the one's start to the other's */
    double shared_time; /* the loads that the later one could save on the same processor */
};

struct block_graph {
    int count;
    double *duration; /* per block */
    int *link_begin;  /* per block, and one more: its first link to an earlier block */
    struct block_link *links;
    size_t link_count, link_capacity;
    struct mbsp_allocations memory;
};

/* Returns false when out of memory. Release the graph in either case. */
bool mbsp_block_graph_init(struct block_graph *graph, const struct tiling_builder *builder,
                           const struct blocks *blocks);
void mbsp_block_graph_release(struct block_graph *graph);

#endif
