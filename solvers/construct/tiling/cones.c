#include "solvers/construct/tiling/cones.h"

#include "solvers/construct/tiling/walk.h"

struct cone_search {
    const struct region *region;
    int *walked;     /* the nodes in the order of the walk */
    int *depth;      /* per node: the edges on the longest path to it within the region */
    int *depth_end;  /* per depth, for the counting sort */
    int *by_depth;   /* the nodes, the shallowest first */
    int *parents;    /* like the graph's, but without operands, and sorted */
    int *parent_end; /* per node: the end of its parents that the search has yet to visit */
    int *stack;
    bool *is_visited;
    struct mbsp_allocations memory;
};

/* Nodes of the same depth come in the reverse order of the walk. */
static void sort_by_depth(struct cone_search *search)
{
    const struct region *region = search->region;
    for (int node = 0; node < region->node_count; node++) {
        struct mbsp_nodes children = mbsp_dag_children(&region->graph, node);
        for (int i = 0; i < children.count; i++) {
            assert(children.at[i] > node);
            if (search->depth[children.at[i]] <= search->depth[node])
                search->depth[children.at[i]] = search->depth[node] + 1;
        }
        search->depth_end[search->depth[node]]++;
    }
    for (int depth = 1; depth < region->node_count; depth++)
        search->depth_end[depth] += search->depth_end[depth - 1];
    for (int i = 0; i < region->node_count; i++) {
        int node = search->walked[i];
        search->by_depth[--search->depth_end[search->depth[node]]] = node;
    }
}

/* The search takes each node's parents from the end of the list, so it visits the deepest first.
 * The results of the others would only wait in memory while that one is computed. */
static void sort_parents(struct cone_search *search)
{
    const struct region *region = search->region;
    for (int node = 0; node < region->node_count; node++)
        search->parent_end[node] = region->graph.parent_start[node];
    for (int k = 0; k < region->node_count; k++) {
        struct mbsp_nodes children = mbsp_dag_children(&region->graph, search->by_depth[k]);
        for (int i = 0; i < children.count; i++)
            search->parents[search->parent_end[children.at[i]]++] = search->by_depth[k];
    }
}

/* Appends the sink's cone to `order`, as far as it is not there yet. Returns the new end. */
static int *append_cone(struct cone_search *search, int sink, int *order)
{
    int height = 0;
    search->stack[height++] = sink;
    while (height > 0) {
        int node = search->stack[height - 1];
        if (search->parent_end[node] == search->region->graph.parent_start[node]) {
            *order++ = search->stack[--height];
            continue;
        }
        int parent = search->parents[--search->parent_end[node]];
        if (!search->is_visited[parent])
            search->stack[height++] = parent;
        search->is_visited[parent] = true;
    }
    return order;
}

static bool init_cone_search(struct cone_search *search, const struct region *region)
{
    size_t nodes = (size_t)region->node_count;
    *search = (struct cone_search){.region = region};
    struct mbsp_allocations *memory = &search->memory;
    search->walked = mbsp_allocate(memory, nodes, sizeof(int));
    search->depth = mbsp_allocate(memory, nodes, sizeof(int));
    search->depth_end = mbsp_allocate(memory, nodes, sizeof(int));
    search->by_depth = mbsp_allocate(memory, nodes, sizeof(int));
    search->parents = mbsp_allocate(memory, (size_t)region->graph.edge_count, sizeof(int));
    search->parent_end = mbsp_allocate(memory, nodes, sizeof(int));
    search->stack = mbsp_allocate(memory, nodes, sizeof(int));
    search->is_visited = mbsp_allocate(memory, nodes, sizeof(bool));
    return !memory->failed;
}

bool mbsp_order_by_cones(const struct region *region, int *order)
{
    struct cone_search search;
    struct walk walk = {0};
    bool ok = init_cone_search(&search, region) && mbsp_walk_init(&walk, region);
    if (ok) {
        for (int node = 0; node < region->node_count; node++)
            search.walked[node] = node;
        mbsp_walk_sort(&walk, search.walked, region->node_count);
        sort_by_depth(&search);
        sort_parents(&search);
        for (int i = 0; i < region->node_count; i++)
            if (mbsp_dag_children(&region->graph, search.walked[i]).count == 0)
                order = append_cone(&search, search.walked[i], order);
    }
    mbsp_walk_release(&walk);
    mbsp_allocations_release(&search.memory);
    return ok;
}
