#include "core/dag.h"

#include <math.h>
#include <stdlib.h>

double mbsp_dag_footprint(const struct mbsp_dag *dag, int node)
{
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    long double footprint = dag->size[node];
    for (int i = 0; i < parents.count; i++)
        footprint += dag->size[parents.at[i]];
    /* Whole sizes are compared with the capacity exactly. If their sum falls between two doubles,
     * it must round up, or the node would seem to fit into a memory that is too small. */
    double rounded = (double)footprint;
    return dag->whole_sizes && rounded < footprint ? nextafter(rounded, INFINITY) : rounded;
}

double mbsp_dag_min_memory(const struct mbsp_dag *dag, int *culprit)
{
    double largest = 0;
    int largest_node = -1;
    for (int node = 0; node < dag->node_count; node++) {
        if (mbsp_dag_is_input(dag, node))
            continue;
        double footprint = mbsp_dag_footprint(dag, node);
        if (largest_node < 0 || footprint > largest) {
            largest = footprint;
            largest_node = node;
        }
    }
    if (culprit)
        *culprit = largest_node;
    return largest;
}

bool mbsp_dag_is_topological(const struct mbsp_dag *dag, const int *order, int *scratch)
{
    int *is_listed = scratch;
    for (int node = 0; node < dag->node_count; node++)
        is_listed[node] = false;
    for (int i = 0; i < dag->node_count; i++) {
        int node = order[i];
        if (node < 0 || node >= dag->node_count || is_listed[node])
            return false;
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int k = 0; k < parents.count; k++)
            if (!is_listed[parents.at[k]])
                return false;
        is_listed[node] = true;
    }
    return true;
}

struct mbsp_dag mbsp_dag_mirror(const struct mbsp_dag *dag, int *order)
{
    for (int i = 0; i < dag->node_count; i++)
        order[i] = dag->order[dag->node_count - 1 - i];
    struct mbsp_dag mirror = *dag;
    mirror.sources = MBSP_SOURCES_COMPUTE;
    mirror.parent_start = dag->child_start;
    mirror.parents = dag->children;
    mirror.child_start = dag->parent_start;
    mirror.children = dag->parents;
    mirror.order = order;
    mirror.on = (struct mbsp_node_types){0};
    return mirror;
}

void mbsp_dag_destroy(struct mbsp_dag *dag)
{
    if (!dag)
        return;
    free(dag->work);
    free(dag->size);
    free(dag->parent_start);
    free(dag->parents);
    free(dag->child_start);
    free(dag->children);
    free(dag->order);
    free(dag->integer_id);
    mbsp_node_types_release(&dag->on);
    mbsp_names_release(&dag->ids);
    mbsp_labels_release(&dag->labels);
    free(dag);
}
