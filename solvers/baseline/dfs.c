/* One processor, depth first: each sink in turn, after those of its ancestors that are missing. */
#include "solvers/baseline/assignment.h"

#include "core/array.h"

struct walk {
    const struct mbsp_dag *dag;
    int *path;    /* from a sink up to the node at hand */
    int *visited; /* per node, how many of its parents have been looked at; -1 until it is met */
    int *order, count;
};

static void append_ancestry(struct walk *walk, int sink)
{
    int depth = 0;
    walk->path[0] = sink;
    walk->visited[sink] = 0;
    while (depth >= 0) {
        int node = walk->path[depth];
        struct mbsp_nodes parents = mbsp_dag_parents(walk->dag, node);
        if (walk->visited[node] == parents.count) {
            walk->order[walk->count++] = node;
            depth--;
            continue;
        }
        int parent = parents.at[walk->visited[node]++];
        if (walk->visited[parent] < 0) {
            walk->visited[parent] = 0;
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
        .visited = mbsp_int_array((size_t)dag->node_count, -1),
        .order = assignment->order,
    };
    bool ok = walk.path && walk.visited;
    for (int node = 0; ok && node < dag->node_count; node++)
        if (mbsp_dag_children(dag, node).count == 0)
            append_ancestry(&walk, node);
    free(walk.path);
    free(walk.visited);
    return ok || mbsp_fail_memory(error);
}
