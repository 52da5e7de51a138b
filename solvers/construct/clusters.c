/* A node with a single child joins that child's cluster if it is the child's only computed parent,
 * or if sending its value would take longer than computing it. So clusters are trees with only the
 * root's value leaving them, and they form a DAG again. */
#include "core/array.h"
#include "core/dag_builder.h"
#include "solvers/construct/starts.h"

struct clusters {
    const struct mbsp_instance *instance;
    const int *order; /* depth first, so that a cluster keeps few values at a time */
    int *of;          /* per node, its cluster */
    double *work;     /* per node, with the nodes that joined it */
    int *next;        /* per node, the next one in its cluster, or -1 */
    int *first;       /* per cluster */
};

static int count_computed_parents(const struct mbsp_dag *dag, int node)
{
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    int count = 0;
    for (int i = 0; i < parents.count; i++)
        count += !mbsp_dag_is_input(dag, parents.at[i]);
    return count;
}

/* Leaves in `next` the child that each node joins, or -1 for the roots. */
static void join_nodes(struct clusters *clusters)
{
    const struct mbsp_dag *dag = clusters->instance->dag;
    const struct mbsp_architecture *machine = &clusters->instance->architecture;
    double share = 0; /* of a processor; a tree as large as that would leave others idle */
    int *computed_parents = clusters->of; /* which is free until the contraction */
    for (int node = 0; node < dag->node_count; node++) {
        share += dag->work[node] / machine->processors;
        computed_parents[node] = count_computed_parents(dag, node);
    }

    for (int i = 0; i < dag->node_count; i++) {
        int node = clusters->order[i];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        clusters->work[node] += dag->work[node];
        clusters->next[node] = -1;
        if (children.count != 1 || mbsp_dag_is_input(dag, node))
            continue;
        int child = children.at[0];
        double work = clusters->work[node];
        if ((work <= 2 * machine->g * dag->size[node] &&
             clusters->work[child] + work < share / 2) ||
            computed_parents[child] == 1) {
            clusters->next[node] = child;
            clusters->work[child] += work;
        }
    }
}

static struct mbsp_dag *contract(struct clusters *clusters, struct mbsp_error *error)
{
    const struct mbsp_dag *dag = clusters->instance->dag;
    struct mbsp_dag_builder builder = {0};
    bool ok = true;
    for (int node = 0; ok && node < dag->node_count; node++) {
        struct mbsp_node_spec root = {.work = clusters->work[node], .size = dag->size[node]};
        root.work = root.work < MBSP_MAX_WEIGHT ? root.work : MBSP_MAX_WEIGHT;
        if (clusters->next[node] < 0)
            ok = (clusters->of[node] = mbsp_dag_builder_add_node(&builder, NULL, root, error)) >= 0;
    }
    for (int i = dag->node_count - 1; ok && i >= 0; i--) {
        int node = clusters->order[i];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        if (clusters->next[node] >= 0)
            clusters->of[node] = clusters->of[clusters->next[node]];
        int cluster = clusters->of[node];
        for (int k = 0; ok && clusters->next[node] < 0 && k < children.count; k++)
            ok = mbsp_dag_builder_add_edge(&builder, cluster, clusters->of[children.at[k]], error);
        clusters->next[node] = clusters->first[cluster];
        clusters->first[cluster] = node;
    }
    if (ok)
        return mbsp_dag_builder_finish(&builder, dag->sources, error);
    mbsp_dag_builder_release(&builder);
    return NULL;
}

/* Overwrites the order that the clusters were made by, which is no longer needed. */
static void expand(const struct clusters *clusters, const struct mbsp_assignment *coarse,
                   int cluster_count, struct mbsp_assignment *assignment)
{
    int placed = 0;
    for (int i = 0; i < cluster_count; i++) {
        int cluster = coarse->order[i];
        for (int node = clusters->first[cluster]; node >= 0; node = clusters->next[node]) {
            assignment->processor[node] = coarse->processor[cluster];
            assignment->superstep[node] = coarse->superstep[cluster];
            assignment->order[placed++] = node;
        }
    }
}

bool mbsp_assign_clusters(const struct mbsp_instance *instance, first_stage *assign,
                          struct mbsp_assignment *assignment, struct mbsp_error *error)
{
    if (!mbsp_assign_dfs(instance, assignment, error))
        return false;
    size_t nodes = (size_t)instance->dag->node_count;
    struct clusters clusters = {
        .instance = instance,
        .order = assignment->order,
        .of = mbsp_array(nodes, sizeof(int)),
        .work = mbsp_array(nodes, sizeof(double)),
        .next = mbsp_array(nodes, sizeof(int)),
        .first = mbsp_int_array(nodes, -1),
    };
    struct mbsp_dag *dag = NULL;
    if (clusters.of && clusters.work && clusters.next && clusters.first) {
        join_nodes(&clusters);
        dag = contract(&clusters, error);
    } else {
        mbsp_fail_memory(error);
    }

    struct mbsp_instance contracted = *instance;
    struct mbsp_assignment coarse = {0};
    contracted.dag = dag;
    bool ok = dag && assign(&contracted, &coarse, error);
    if (ok)
        expand(&clusters, &coarse, dag->node_count, assignment);
    mbsp_assignment_release(&coarse);
    mbsp_dag_destroy(dag);
    free(clusters.of);
    free(clusters.work);
    free(clusters.next);
    free(clusters.first);
    return ok;
}
