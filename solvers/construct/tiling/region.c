#include "solvers/construct/tiling/region.h"

/* Numbers the values and lists their parents. `in_region` gets each value's new number. */
static void copy_parents(struct region *region, const struct mbsp_dag *dag, struct mbsp_nodes nodes,
                         int *in_region)
{
    struct mbsp_dag *graph = &region->graph;
    for (int node = 0; node < nodes.count; node++) {
        assert(in_region[nodes.at[node]] == -1);
        in_region[nodes.at[node]] = node;
        region->in_dag[node] = nodes.at[node];
    }
    int values = nodes.count, edges = 0;
    for (int node = 0; node < nodes.count; node++) {
        struct mbsp_nodes parents = mbsp_dag_parents(dag, nodes.at[node]);
        graph->parent_start[node] = edges;
        for (int i = 0; i < parents.count; i++) {
            if (in_region[parents.at[i]] < 0) {
                region->in_dag[values] = parents.at[i];
                in_region[parents.at[i]] = values++;
            }
            graph->parents[edges++] = in_region[parents.at[i]];
        }
    }
    for (int value = nodes.count; value <= values; value++)
        graph->parent_start[value] = edges;
    graph->node_count = values;
}

/* A counting sort of the edges by parent. Each list of children is in ascending order. */
static void list_children(struct mbsp_dag *graph)
{
    for (int edge = 0; edge < graph->edge_count; edge++)
        graph->child_start[graph->parents[edge]]++;
    for (int value = 1; value <= graph->node_count; value++)
        graph->child_start[value] += graph->child_start[value - 1];
    for (int node = graph->node_count - 1; node >= 0; node--) {
        struct mbsp_nodes parents = mbsp_dag_parents(graph, node);
        for (int i = 0; i < parents.count; i++)
            graph->children[--graph->child_start[parents.at[i]]] = node;
    }
}

static bool allocate_region(struct region *region, const struct mbsp_dag *dag,
                            struct mbsp_nodes nodes)
{
    size_t edges = 0;
    for (int i = 0; i < nodes.count; i++)
        edges += (size_t)mbsp_dag_parents(dag, nodes.at[i]).count;
    size_t most_values = (size_t)nodes.count + edges;
    if (most_values > (size_t)dag->node_count)
        most_values = (size_t)dag->node_count;

    struct mbsp_dag *graph = &region->graph;
    graph->edge_count = (int)edges;
    graph->parents = mbsp_allocate(&region->memory, edges, sizeof(int));
    graph->children = mbsp_allocate(&region->memory, edges, sizeof(int));
    graph->parent_start = mbsp_allocate(&region->memory, most_values + 1, sizeof(int));
    graph->child_start = mbsp_allocate(&region->memory, most_values + 1, sizeof(int));
    graph->size = mbsp_allocate(&region->memory, most_values, sizeof(double));
    region->in_dag = mbsp_allocate(&region->memory, most_values, sizeof(int));
    region->is_exported = mbsp_allocate(&region->memory, (size_t)nodes.count, sizeof(bool));
    return !region->memory.failed;
}

bool mbsp_region_init(struct region *region, const struct mbsp_dag *dag, struct mbsp_nodes nodes,
                      int *scratch)
{
    *region = (struct region){.node_count = nodes.count};
    if (!allocate_region(region, dag, nodes))
        return false;
    copy_parents(region, dag, nodes, scratch);
    list_children(&region->graph);
    for (int value = 0; value < region->graph.node_count; value++) {
        region->graph.size[value] = dag->size[region->in_dag[value]];
        scratch[region->in_dag[value]] = -1;
    }
    for (int node = 0; node < nodes.count; node++) {
        int children = mbsp_dag_children(dag, nodes.at[node]).count;
        region->is_exported[node] =
            children == 0 || children > mbsp_dag_children(&region->graph, node).count;
    }
    return true;
}

bool mbsp_region_complete(struct region *region, const struct mbsp_instance *instance)
{
    struct mbsp_dag *graph = &region->graph;
    int operands = graph->node_count - region->node_count;
    const struct mbsp_dag *dag = instance->dag;
    graph->sources = dag->sources;
    graph->whole_sizes = dag->whole_sizes;
    graph->on.times = dag->on.times;
    if (dag->on.of)
        graph->on.of =
            mbsp_allocate(&region->memory, (size_t)graph->node_count, sizeof *graph->on.of);
    graph->work = mbsp_allocate(&region->memory, (size_t)graph->node_count, sizeof(double));
    graph->order = mbsp_allocate(&region->memory, (size_t)graph->node_count, sizeof(int));
    if (region->memory.failed)
        return false;
    for (int operand = 0; operand < operands; operand++)
        graph->order[operand] = region->node_count + operand;
    for (int node = 0; node < region->node_count; node++) {
        graph->order[operands + node] = node;
        graph->work[node] = dag->work[region->in_dag[node]];
    }
    for (int value = 0; dag->on.of && value < graph->node_count; value++)
        graph->on.of[value] = dag->on.of[region->in_dag[value]];
    return true;
}

void mbsp_region_release(struct region *region)
{
    mbsp_allocations_release(&region->memory);
}
