#include "solvers/construct/tiling/walk.h"

#include <string.h>

/* A hub has more edges than both MIN_HUB_DEGREE and HUB_FACTOR * (edges per node). */
static const double MIN_HUB_DEGREE = 32;
static const double HUB_FACTOR = 16;

bool mbsp_walk_init(struct walk *walk, const struct region *region)
{
    const struct mbsp_dag *graph = &region->graph;
    size_t values = (size_t)graph->node_count;
    *walk = (struct walk){.region = region};
    walk->begins_component = mbsp_allocate(&walk->memory, values, sizeof(bool));
    walk->is_hub = mbsp_allocate(&walk->memory, values, sizeof(bool));
    walk->distance = mbsp_allocate(&walk->memory, values, sizeof(int));
    walk->tally = mbsp_allocate(&walk->memory, values, sizeof(int));
    walk->mark = mbsp_allocate(&walk->memory, values, sizeof(int));
    walk->queue = mbsp_allocate(&walk->memory, values, sizeof(int));
    walk->sorted = mbsp_allocate(&walk->memory, values, sizeof(int));
    if (walk->memory.failed)
        return false;
    for (int value = 0; value < graph->node_count; value++) {
        double degree =
            mbsp_dag_parents(graph, value).count + mbsp_dag_children(graph, value).count;
        walk->is_hub[value] =
            degree > MIN_HUB_DEGREE && degree * region->node_count > HUB_FACTOR * graph->edge_count;
    }
    return true;
}

void mbsp_walk_release(struct walk *walk)
{
    mbsp_allocations_release(&walk->memory);
}

/* Gives the value its mark and its distance, and appends it to the queue of this length. */
static int reach(struct walk *walk, int length, int value, int mark, int distance)
{
    walk->mark[value] = mark;
    walk->distance[value] = distance;
    walk->queue[length] = value;
    return length + 1;
}

/* Walks from the starts through the nodes that have the mark `open`, and through operands. All that
 * it reaches get the next mark. Returns how many values it has put into the queue. */
static int walk_from(struct walk *walk, struct mbsp_nodes starts, int open)
{
    const struct region *region = walk->region;
    const int *mark = walk->mark;
    int count = 0;
    for (int i = 0; i < starts.count; i++)
        count = reach(walk, count, starts.at[i], open + 1, 0);
    for (int head = 0; head < count && !walk->is_hub[walk->queue[head]]; head++) {
        int value = walk->queue[head], distance = walk->distance[value] + 1;
        struct mbsp_nodes parents = mbsp_dag_parents(&region->graph, value);
        for (int i = 0; i < parents.count; i++) {
            int parent = parents.at[i];
            bool is_open =
                region_is_operand(region, parent) ? mark[parent] <= open : mark[parent] == open;
            if (is_open && !walk->is_hub[parent] && region->graph.size[parent] > 0)
                count = reach(walk, count, parent, open + 1, distance);
        }
        struct mbsp_nodes children = mbsp_dag_children(&region->graph, value);
        for (int i = 0; i < children.count && region->graph.size[value] > 0; i++)
            if (mark[children.at[i]] == open && !walk->is_hub[children.at[i]])
                count = reach(walk, count, children.at[i], open + 1, distance);
    }
    return count;
}

void mbsp_walk_measure(struct walk *walk, struct mbsp_nodes nodes, struct mbsp_nodes starts)
{
    int open = walk->latest_mark + 1;
    walk->latest_mark += 2;
    for (int i = 0; i < nodes.count; i++)
        walk->mark[nodes.at[i]] = open;
    walk_from(walk, starts, open);
}

/* A first walk from any node ends at an end of its component. The second starts there. */
void mbsp_walk_sort(struct walk *walk, int *nodes, int count)
{
    int open = walk->latest_mark + 1, sorted = 0;
    walk->latest_mark += 3;
    for (int i = 0; i < count; i++) {
        walk->mark[nodes[i]] = open;
        walk->begins_component[i] = false;
    }
    for (int i = 0; i < count; i++) {
        if (walk->mark[nodes[i]] != open)
            continue;
        int last = walk_from(walk, (struct mbsp_nodes){&nodes[i], 1}, open) - 1;
        while (region_is_operand(walk->region, walk->queue[last]))
            last--;
        int end = walk->queue[last];
        int reached = walk_from(walk, (struct mbsp_nodes){&end, 1}, open + 1);
        walk->begins_component[sorted] = true;
        for (int k = 0; k < reached; k++)
            if (!region_is_operand(walk->region, walk->queue[k]))
                walk->sorted[sorted++] = walk->queue[k];
    }
    assert(sorted == count);
    memcpy(nodes, walk->sorted, (size_t)sorted * sizeof *nodes);
}
