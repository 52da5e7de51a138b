/* Assigns all nodes to processor 0 and superstep 0, in depth-first order. It takes the sinks one by
 * one, and puts each right after those of its ancestors that are not yet in the order. Most values
 * are thus read soon after they are computed, which keeps few of them in memory. A node that
 * processor 0 may not compute goes to another. */
#include "solvers/baseline/assignment.h"

#include "core/array.h"

struct walk {
    const struct mbsp_dag *dag;
    int *path; /* the stack of the search: from a sink up to the node at hand */
    int *
        next_parent; /* per node: how many of its parents have been looked at; -1 until it is met */
    int *order, count; /* the nodes that are finished, parents first */
};

/* Appends the sink and its missing ancestors in postorder. A DAG can be too deep for recursion. */
static void append_ancestry(struct walk *walk, int sink)
{
    int depth = 0;
    walk->path[0] = sink;
    walk->next_parent[sink] = 0;
    while (depth >= 0) {
        int node = walk->path[depth];
        struct mbsp_nodes parents = mbsp_dag_parents(walk->dag, node);
        if (walk->next_parent[node] == parents.count) {
            walk->order[walk->count++] = node;
            depth--;
            continue;
        }
        int parent = parents.at[walk->next_parent[node]++];
        if (walk->next_parent[parent] < 0) {
            walk->next_parent[parent] = 0;
            walk->path[++depth] = parent;
        }
    }
}

bool mbsp_assign_dfs(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                     struct mbsp_error *error)
{
    const struct mbsp_dag *dag = instance->dag;
    if (!mbsp_assignment_init(assignment, dag, error))
        return false;
    struct walk walk = {
        .dag = dag,
        .path = mbsp_array((size_t)dag->node_count, sizeof(int)),
        .next_parent = mbsp_int_array((size_t)dag->node_count, -1),
        .order = assignment->order,
    };
    bool ok = walk.path && walk.next_parent;
    for (int node = 0; ok && node < dag->node_count; node++)
        if (mbsp_dag_children(dag, node).count == 0)
            append_ancestry(&walk, node);
    assert(!ok || walk.count == dag->node_count);
    free(walk.path);
    free(walk.next_parent);
    return ok ? mbsp_assignment_obey_types(instance, assignment, error) : mbsp_fail_memory(error);
}
