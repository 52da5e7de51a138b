#include "solvers/construct/tiling/blocks.h"

#include "core/array.h"

void mbsp_blocks_add_node(struct blocks *blocks, int node)
{
    size_t needed = (size_t)blocks->node_count + 1;
    if (needed <= blocks->node_capacity ||
        mbsp_reserve(&blocks->nodes, &blocks->node_capacity, needed, sizeof(int)))
        blocks->nodes[blocks->node_count++] = node;
    else
        blocks->out_of_memory = true;
}

void mbsp_blocks_end_block(struct blocks *blocks)
{
    if (blocks->node_count == block_begin(blocks, blocks->count))
        return;
    if (mbsp_reserve(&blocks->ends, &blocks->end_capacity, (size_t)blocks->count + 1, sizeof(int)))
        blocks->ends[blocks->count++] = blocks->node_count;
    else
        blocks->out_of_memory = true;
}

void mbsp_blocks_add(struct blocks *blocks, struct mbsp_nodes nodes)
{
    for (int i = 0; i < nodes.count; i++)
        mbsp_blocks_add_node(blocks, nodes.at[i]);
    mbsp_blocks_end_block(blocks);
}

void mbsp_blocks_release(struct blocks *blocks)
{
    free(blocks->nodes);
    free(blocks->ends);
    *blocks = (struct blocks){0};
}
