/* Let to(v) be the longest chain that ends with v, and from(v) the longest that starts with v. If a
 * node v of the critical path took no time, the chains through v would lose w(v), and the others
 * nothing. So
 *
 *     saving(v) = min(w(v), length - (the longest chain without v)).
 *
 * Write the nodes in a topological order. A chain without v lies wholly before v, or wholly after
 * it, or has one edge (a, b) that jumps over v, and is then at most to(a) + from(b) long. One sweep
 * along the order keeps the chains that avoid the current node in a heap, each with the position at
 * which it stops doing so. */
#include "core/analysis/critical_path.h"

#include "core/array.h"
#include "core/cost.h"
#include "core/heap.h"

#include <math.h>

struct chains {
    const struct mbsp_instance *instance;
    double *to, *from; /* per node, as above */
    int *position;     /* per node: its index in dag->order */
};

static double time_of(const struct chains *chains, int node)
{
    return mbsp_compute_time(chains->instance, node, MBSP_ANY_PROCESSOR);
}

/* The first of the nodes that has the largest value, or -1 if there are none. */
static int largest_among(struct mbsp_nodes nodes, const double *value)
{
    int best = -1;
    for (int i = 0; i < nodes.count; i++)
        if (best < 0 || value[nodes.at[i]] > value[best])
            best = nodes.at[i];
    return best;
}

static void measure_chains(struct chains *chains)
{
    const struct mbsp_dag *dag = chains->instance->dag;
    for (int i = 0; i < dag->node_count; i++) {
        int node = dag->order[i], parent = largest_among(mbsp_dag_parents(dag, node), chains->to);
        chains->position[node] = i;
        chains->to[node] = (parent < 0 ? 0 : chains->to[parent]) + time_of(chains, node);
    }
    for (int i = dag->node_count - 1; i >= 0; i--) {
        int node = dag->order[i], child = largest_among(mbsp_dag_children(dag, node), chains->from);
        chains->from[node] = (child < 0 ? 0 : chains->from[child]) + time_of(chains, node);
    }
}

static void trace_path(const struct chains *chains, struct mbsp_critical_path *path)
{
    const struct mbsp_dag *dag = chains->instance->dag;
    int node = largest_among((struct mbsp_nodes){dag->order, dag->node_count}, chains->from);
    for (; node >= 0; node = largest_among(mbsp_dag_children(dag, node), chains->from)) {
        if (!mbsp_dag_is_input(dag, node))
            path->nodes[path->count++] = node;
        path->length += time_of(chains, node);
    }
}

/* Adds a chain that avoids every node from here up to the position `end`, which it includes no
 * longer. A chain that ends before the path's next node, at `next`, is of no use. */
static bool add_detour(struct mbsp_heap *detours, double length, int end, int next)
{
    return end <= next || mbsp_heap_push(detours, length, end);
}

/* Adds the chains that leave the node before the position `next`: by an edge, or by ending. */
static bool add_detours_from(const struct chains *chains, struct mbsp_heap *detours, int node,
                             int next)
{
    const struct mbsp_dag *dag = chains->instance->dag;
    struct mbsp_nodes children = mbsp_dag_children(dag, node);
    bool ok = add_detour(detours, chains->to[node], dag->node_count, next);
    for (int i = 0; ok && i < children.count; i++)
        ok = add_detour(detours, chains->to[node] + chains->from[children.at[i]],
                        chains->position[children.at[i]], next);
    return ok;
}

static bool find_savings(const struct chains *chains, struct mbsp_critical_path *path)
{
    const struct mbsp_dag *dag = chains->instance->dag;
    struct mbsp_heap detours = {0};
    bool ok = true;
    for (int i = 0; ok && i < dag->node_count; i++)
        ok = add_detour(&detours, chains->from[dag->order[i]], i, 0);
    for (int step = 0, swept = 0; ok && step < path->count; step++) {
        int node = path->nodes[step], here = chains->position[node];
        for (; ok && swept < here; swept++)
            ok = add_detours_from(chains, &detours, dag->order[swept], here);
        while (detours.count > 0 && mbsp_heap_top(&detours).item <= here)
            mbsp_heap_pop(&detours);
        double lead = path->length - (detours.count > 0 ? mbsp_heap_top(&detours).key : 0);
        path->savings[step] =
            lead > MBSP_COST_ROUNDING * path->length ? fmin(time_of(chains, node), lead) : 0;
    }
    mbsp_heap_release(&detours);
    return ok;
}

bool mbsp_critical_path_find(const struct mbsp_instance *instance, struct mbsp_critical_path *path,
                             struct mbsp_error *error)
{
    size_t nodes = (size_t)instance->dag->node_count;
    *path = (struct mbsp_critical_path){.nodes = mbsp_array(nodes, sizeof(int)),
                                        .savings = mbsp_array(nodes, sizeof(double))};
    struct mbsp_allocations arrays = {0};
    struct chains chains = {
        .instance = instance,
        .to = mbsp_allocate(&arrays, nodes, sizeof(double)),
        .from = mbsp_allocate(&arrays, nodes, sizeof(double)),
        .position = mbsp_allocate(&arrays, nodes, sizeof(int)),
    };
    bool ok = path->nodes && path->savings && !arrays.failed;
    if (ok) {
        measure_chains(&chains);
        trace_path(&chains, path);
        ok = find_savings(&chains, path);
    }
    mbsp_allocations_release(&arrays);
    return ok || mbsp_fail_memory(error);
}

void mbsp_critical_path_release(struct mbsp_critical_path *path)
{
    free(path->nodes);
    free(path->savings);
    *path = (struct mbsp_critical_path){0};
}
