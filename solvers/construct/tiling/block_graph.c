#include "solvers/construct/tiling/block_graph.h"

#include "core/array.h"

#include <math.h>

enum {
    NO_BLOCK = -1
};

/* What the blocks so far have done with a value. */
struct value_history {
    int computed_by; /* the first block to compute it */
    int touched_by;  /* the last block to compute or read it */
    double ready_at; /* from the start of `computed_by` */
};

struct linker {
    struct block_graph *graph;
    const struct mbsp_instance *instance;
    struct value_history *history; /* per node */
    int *last_link;                /* per block: the latest link that leads to it, or -1 */
    int *in_block;                 /* per node: the last block that is known to compute it */
    int block;                     /* the one at hand */
};

/* The link from the block at hand to an earlier one. Returns NULL when out of memory. */
static struct block_link *link_to(struct linker *linker, int earlier)
{
    struct block_graph *graph = linker->graph;
    if (linker->last_link[earlier] < graph->link_begin[linker->block]) {
        if (!mbsp_reserve(&graph->links, &graph->link_capacity, graph->link_count + 1,
                          sizeof *graph->links))
            return NULL;
        linker->last_link[earlier] = (int)graph->link_count;
        graph->links[graph->link_count++] =
            (struct block_link){.earlier = earlier, .later = linker->block};
    }
    return &graph->links[linker->last_link[earlier]];
}

/* The block at hand first reads the value at this time from its start. */
static bool link_operand(struct linker *linker, int value, double time)
{
    struct value_history *history = &linker->history[value];
    if (history->computed_by != NO_BLOCK) {
        struct block_link *link = link_to(linker, history->computed_by);
        if (!link)
            return false;
        link->is_dependency = true;
        link->lag = fmax(link->lag, history->ready_at - time);
    }
    if (history->touched_by != NO_BLOCK) {
        struct block_link *link = link_to(linker, history->touched_by);
        if (!link)
            return false;
        link->shared_time += mbsp_transfer_time(linker->instance, value);
    }
    history->touched_by = linker->block;
    return true;
}

static bool is_exported(const struct linker *linker, int node)
{
    struct mbsp_nodes children = mbsp_dag_children(linker->instance->dag, node);
    for (int i = 0; i < children.count; i++)
        if (linker->in_block[children.at[i]] != linker->block)
            return true;
    return children.count == 0;
}

static bool link_block(struct linker *linker, struct mbsp_nodes nodes)
{
    const struct mbsp_instance *instance = linker->instance;
    double time = 0;
    for (int k = 0; k < nodes.count; k++)
        linker->in_block[nodes.at[k]] = linker->block;
    for (int k = 0; k < nodes.count; k++) {
        int node = nodes.at[k];
        struct mbsp_nodes parents = mbsp_dag_parents(instance->dag, node);
        for (int i = 0; i < parents.count; i++) {
            if (linker->history[parents.at[i]].touched_by == linker->block)
                continue;
            if (!link_operand(linker, parents.at[i], time))
                return false;
            time += mbsp_transfer_time(instance, parents.at[i]);
        }
        time += mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR);
        if (is_exported(linker, node))
            time += mbsp_transfer_time(instance, node);
        struct value_history *history = &linker->history[node];
        if (history->computed_by == NO_BLOCK)
            *history = (struct value_history){.computed_by = linker->block, .ready_at = time};
        history->touched_by = linker->block;
    }
    linker->graph->duration[linker->block] = time;
    linker->graph->link_begin[linker->block + 1] = (int)linker->graph->link_count;
    return true;
}

bool mbsp_block_graph_init(struct block_graph *graph, const struct tiling_builder *builder,
                           const struct blocks *blocks)
{
    size_t nodes = (size_t)builder->instance->dag->node_count, count = (size_t)blocks->count;
    *graph = (struct block_graph){.count = blocks->count};
    graph->duration = mbsp_allocate(&graph->memory, count, sizeof(double));
    graph->link_begin = mbsp_allocate(&graph->memory, count + 1, sizeof(int));

    struct mbsp_allocations memory = {0};
    struct linker linker = {.graph = graph, .instance = builder->instance};
    linker.history = mbsp_allocate(&memory, nodes, sizeof *linker.history);
    linker.last_link = mbsp_allocate_ints(&memory, count, -1);
    linker.in_block = mbsp_allocate_ints(&memory, nodes, NO_BLOCK);
    bool ok = !graph->memory.failed && !memory.failed;
    for (size_t node = 0; ok && node < nodes; node++)
        linker.history[node] = (struct value_history){NO_BLOCK, NO_BLOCK, 0};
    for (; ok && linker.block < blocks->count; linker.block++)
        ok = link_block(&linker, block_nodes(blocks, linker.block));
    mbsp_allocations_release(&memory);
    return ok;
}

void mbsp_block_graph_release(struct block_graph *graph)
{
    free(graph->links);
    mbsp_allocations_release(&graph->memory);
}
