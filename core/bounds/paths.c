#include "core/bounds/paths.h"

enum {
    FIRST_EFFORT = 64,
    EFFORT_GROWTH = 8,
    LARGEST_EFFORT = 1 << 15, /* for one node */
    LARGEST_PASS = 1 << 24,   /* the effort for all nodes together */
};

bool mbsp_paths_init(struct mbsp_paths *paths, const struct mbsp_instance *instance, double barrier)
{
    *paths = (struct mbsp_paths){.effort = FIRST_EFFORT};
    if (!mbsp_cone_init(&paths->cone, instance))
        return false;
    paths->cone.barrier = barrier;
    return true;
}

void mbsp_paths_release(struct mbsp_paths *paths)
{
    mbsp_cone_release(&paths->cone);
    *paths = (struct mbsp_paths){0};
}

static void time_node(struct mbsp_paths *paths, int node)
{
    struct mbsp_cone *cone = &paths->cone;
    const struct mbsp_dag *dag = cone->instance->dag;
    double known = cone->start[node]; /* from the pass before */
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    for (int i = 0; i < parents.count; i++)
        known = fmax(known, cone->ready[parents.at[i]]);
    cone->start[node] = mbsp_cone_earliest_start(cone, node, known, INFINITY, paths->effort);
    cone->ready[node] = cone->start[node] + dag->work[node];
    if (mbsp_dag_is_output(dag, node)) {
        double save = cone->instance->architecture.g * dag->size[node];
        paths->bound = fmax(paths->bound, cone->ready[node] + save + cone->barrier);
    }
}

/* From any moment on, the processors share the computes that cannot start earlier, and the saves of
 * the outputs among them. */
static void share_what_is_late(struct mbsp_paths *paths)
{
    struct mbsp_cone *cone = &paths->cone;
    const struct mbsp_dag *dag = cone->instance->dag;
    const struct mbsp_architecture *machine = &cone->instance->architecture;
    struct mbsp_heap latest = {0};
    for (int node = 0; node < dag->node_count; node++)
        if (!mbsp_dag_is_input(dag, node))
            mbsp_heap_push(&latest, cone->start[node], node); /* a lost node only weakens it */
    for (double volume = 0; latest.count > 0;) {
        struct mbsp_heap_entry next = mbsp_heap_pop(&latest);
        volume += dag->work[next.item];
        volume += mbsp_dag_is_output(dag, next.item) ? machine->g * dag->size[next.item] : 0;
        paths->bound = fmax(paths->bound, next.key + volume / machine->processors + cone->barrier);
    }
    mbsp_heap_release(&latest);
}

bool mbsp_paths_step(struct mbsp_paths *paths)
{
    const struct mbsp_dag *dag = paths->cone.instance->dag;
    if (paths->done == dag->node_count)
        return false;
    time_node(paths, dag->order[paths->done++]);
    if (paths->done < dag->node_count)
        return true;

    share_what_is_late(paths);
    paths->effort *= EFFORT_GROWTH;
    if (paths->cone.cut_short && paths->effort <= LARGEST_EFFORT &&
        paths->effort * dag->node_count <= LARGEST_PASS)
        paths->done = 0;
    paths->cone.cut_short = false;
    return true;
}
