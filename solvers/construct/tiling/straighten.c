#include "solvers/construct/tiling/straighten.h"

#include <stdlib.h>

struct keyed_node {
    float key;
    int node;
};

struct straightener {
    struct walk *walk;
    const double *weight;
    double wanted;
    struct mbsp_nodes walked;  /* a copy of the walk's order */
    struct keyed_node *sorted; /* the order on trial */
    int *front;
    int *best; /* the best order so far */
    double shortest_cut;
    struct mbsp_allocations memory;
};

static void add_readers(const struct straightener *straightener, int count, int change)
{
    struct walk *walk = straightener->walk;
    for (int k = 0; k < count; k++) {
        struct mbsp_nodes parents =
            mbsp_dag_parents(&walk->region->graph, straightener->sorted[k].node);
        for (int i = 0; i < parents.count; i++)
            walk->tally[parents.at[i]] += change;
    }
}

/* The pairs of readers of a value that the cut parts, times the value's size, over all values. */
static double measure_cut(const struct straightener *straightener)
{
    const struct walk *walk = straightener->walk;
    int cut = 0;
    for (double sum = 0; cut < straightener->walked.count && sum < straightener->wanted; cut++)
        sum += straightener->weight[straightener->sorted[cut].node];
    add_readers(straightener, cut, 1);
    double length = 0;
    for (int k = cut; k < straightener->walked.count; k++) {
        struct mbsp_nodes parents =
            mbsp_dag_parents(&walk->region->graph, straightener->sorted[k].node);
        for (int i = 0; i < parents.count; i++)
            if (!walk->is_hub[parents.at[i]])
                length += walk->tally[parents.at[i]] * walk->region->graph.size[parents.at[i]];
    }
    add_readers(straightener, cut, -1);
    return length;
}

/* Adds the last walk's distances to the keys. A walk through a layered DAG changes layer with each
 * step, so neighbours in one layer are often equally far. The mean over a node's parents parts
 * them. */
static void add_distances(struct straightener *straightener, float sign)
{
    const struct walk *walk = straightener->walk;
    for (int k = 0; k < straightener->walked.count; k++) {
        int node = straightener->sorted[k].node, sum = 0, terms = 1;
        struct mbsp_nodes parents = mbsp_dag_parents(&walk->region->graph, node);
        for (int i = 0; i < parents.count; i++) {
            if (walk_has_reached(walk, parents.at[i])) {
                sum += walk->distance[parents.at[i]] - walk->distance[node];
                terms++;
            }
        }
        straightener->sorted[k].key +=
            sign * ((float)walk->distance[node] + (float)sum / (float)terms);
    }
}

static int compare_keys(const void *first, const void *second)
{
    const struct keyed_node *a = first, *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->node - b->node;
}

/* Tries the order of the keys, and sets them to 0 again. */
static void try_keys(struct straightener *straightener)
{
    int count = straightener->walked.count;
    qsort(straightener->sorted, (size_t)count, sizeof *straightener->sorted, compare_keys);
    double length = measure_cut(straightener);
    for (int k = 0; k < count; k++) {
        if (length < straightener->shortest_cut)
            straightener->best[k] = straightener->sorted[k].node;
        straightener->sorted[k].key = 0;
    }
    if (length < straightener->shortest_cut)
        straightener->shortest_cut = length;
}

static void walk_from_node(struct straightener *straightener, int node)
{
    mbsp_walk_measure(straightener->walk, straightener->walked, (struct mbsp_nodes){&node, 1});
}

/* The one of these nodes that is farthest from the start of the last walk. */
static int farthest(const struct straightener *straightener, struct mbsp_nodes nodes)
{
    const int *distance = straightener->walk->distance;
    int best = nodes.at[0];
    for (int k = 1; k < nodes.count; k++)
        best = distance[nodes.at[k]] > distance[best] ? nodes.at[k] : best;
    return best;
}

/* The nodes that the last walk has found about as far as this one: at most one step nearer. */
static struct mbsp_nodes front_at(struct straightener *straightener, int node)
{
    const int *distance = straightener->walk->distance;
    int count = 0;
    for (int k = 0; k < straightener->walked.count; k++) {
        int each = straightener->walked.at[k];
        if (distance[each] == distance[node] || distance[each] == distance[node] - 1)
            straightener->front[count++] = each;
    }
    return (struct mbsp_nodes){straightener->front, count};
}

static void try_differences(struct straightener *straightener)
{
    struct mbsp_nodes walked = straightener->walked;
    walk_from_node(straightener, walked.at[0]);
    struct mbsp_nodes middle = front_at(straightener, walked.at[walked.count / 2]);
    walk_from_node(straightener, middle.at[0]);
    for (int end = 0; end < 2; end++) {
        int corner = farthest(straightener, middle);
        walk_from_node(straightener, walked.at[0]);
        add_distances(straightener, 1);
        walk_from_node(straightener, corner);
        add_distances(straightener, -1);
        try_keys(straightener);
    }
}

static void try_side(struct straightener *straightener)
{
    struct mbsp_nodes walked = straightener->walked;
    walk_from_node(straightener, walked.at[walked.count / 3]);
    struct mbsp_nodes side = front_at(straightener, farthest(straightener, walked));
    mbsp_walk_measure(straightener->walk, walked, side);
    add_distances(straightener, 1);
    try_keys(straightener);
}

bool mbsp_straighten(struct walk *walk, const double *weight, double wanted, int *nodes, int count)
{
    struct straightener straightener = {
        .walk = walk, .weight = weight, .wanted = wanted, .best = nodes};
    int *walked = mbsp_allocate(&straightener.memory, (size_t)count, sizeof(int));
    straightener.front = mbsp_allocate(&straightener.memory, (size_t)count, sizeof(int));
    straightener.sorted =
        mbsp_allocate(&straightener.memory, (size_t)count, sizeof *straightener.sorted);
    bool ok = !straightener.memory.failed;
    if (ok) {
        for (int k = 0; k < count; k++)
            walked[k] = straightener.sorted[k].node = nodes[k];
        straightener.walked = (struct mbsp_nodes){walked, count};
        straightener.shortest_cut = measure_cut(&straightener);
        try_differences(&straightener);
        try_side(&straightener);
    }
    mbsp_allocations_release(&straightener.memory);
    return ok;
}
