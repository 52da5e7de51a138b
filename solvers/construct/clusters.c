/* Merges nodes with a single child into clusters, runs a first stage on the DAG of clusters, and
 * expands its result. clusters.h has the rules for merging. */
#include "solvers/construct/clusters.h"

#include "core/array.h"
#include "core/dag_builder.h"

#include <math.h>

enum {
    NO_NODE = -1
};

/* A merge that only saves a transfer must keep the cluster's compute time below this part of
 * (all compute time / processors). */
static const double MAX_PART_OF_SHARE = 0.5;

struct clustering {
    const struct mbsp_instance *instance;
    const int *order; /* all nodes, depth first, so that a cluster holds few values at a time */

    /* Per node. */
    int *computed_parents; /* how many of its parents are not inputs */
    int *merged_into;      /* its child, or NO_NODE if it is the root of a cluster */
    double *time;          /* its compute time, plus that of all nodes that are merged into it */
    int *cluster;          /* its cluster, as a node of the DAG of clusters */

    /* A linked list of each cluster's nodes, in the order of `order`. NO_NODE ends a list. */
    int *first; /* per cluster */
    int *next;  /* per node */
};

static int count_computed_parents(const struct mbsp_dag *dag, int node)
{
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    int count = 0;
    for (int i = 0; i < parents.count; i++)
        count += !mbsp_dag_is_input(dag, parents.at[i]);
    return count;
}

/* Fills `merged_into` and `time`, parents first, by the rules in the header. */
static void merge_nodes(struct clustering *clustering)
{
    const struct mbsp_instance *instance = clustering->instance;
    const struct mbsp_dag *dag = instance->dag;
    double share = 0; /* of one processor in all compute time, if all were the fastest */
    for (int node = 0; node < dag->node_count; node++) {
        share += mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR) /
                 instance->architecture.processors;
        clustering->computed_parents[node] = count_computed_parents(dag, node);
    }

    for (int i = 0; i < dag->node_count; i++) {
        int node = clustering->order[i];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        clustering->time[node] += mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR);
        if (children.count != 1 || mbsp_dag_is_input(dag, node))
            continue;
        int child = children.at[0];
        double time = clustering->time[node];
        bool is_dear_to_send = time <= 2 * mbsp_transfer_time(instance, node);
        bool stays_small = clustering->time[child] + time < MAX_PART_OF_SHARE * share;
        bool suits_child =
            (mbsp_allowed_types(instance, child) & ~mbsp_allowed_types(instance, node)) == 0;
        if (suits_child &&
            (clustering->computed_parents[child] == 1 || (is_dear_to_send && stays_small))) {
            clustering->merged_into[node] = child;
            clustering->time[child] += time;
        }
    }
}

/* Adds a node for each root, with the root's size and the whole cluster's compute time. */
static bool add_cluster_nodes(struct clustering *clustering, struct mbsp_dag_builder *builder,
                              struct mbsp_error *error)
{
    const struct mbsp_dag *dag = clustering->instance->dag;
    for (int node = 0; node < dag->node_count; node++) {
        if (clustering->merged_into[node] != NO_NODE)
            continue;
        double time = clustering->time[node];
        struct mbsp_node_spec spec = {.work = time < MBSP_MAX_WEIGHT ? time : MBSP_MAX_WEIGHT,
                                      .size = dag->size[node]};
        clustering->cluster[node] = mbsp_dag_builder_add_node(builder, NULL, spec, error);
        if (clustering->cluster[node] < 0)
            return false;
    }
    return true;
}

/* Goes through the nodes, children first. It puts each into its cluster's list, and adds the edges
 * that leave each root. */
static bool add_cluster_edges(struct clustering *clustering, struct mbsp_dag_builder *builder,
                              struct mbsp_error *error)
{
    const struct mbsp_dag *dag = clustering->instance->dag;
    for (int i = dag->node_count - 1; i >= 0; i--) {
        int node = clustering->order[i];
        bool is_root = clustering->merged_into[node] == NO_NODE;
        if (!is_root)
            clustering->cluster[node] = clustering->cluster[clustering->merged_into[node]];
        int cluster = clustering->cluster[node];
        clustering->next[node] = clustering->first[cluster];
        clustering->first[cluster] = node;

        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        for (int k = 0; is_root && k < children.count; k++) {
            int child_cluster = clustering->cluster[children.at[k]];
            assert(child_cluster != cluster);
            if (!mbsp_dag_builder_add_edge(builder, cluster, child_cluster, error))
                return false;
        }
    }
    return true;
}

/* Gives each computed cluster its time on each type that can run it. */
static bool add_cluster_rules(const struct clustering *clustering, struct mbsp_dag_builder *builder,
                              struct mbsp_error *error)
{
    const struct mbsp_instance *instance = clustering->instance;
    for (int cluster = 0; cluster < builder->ids.count; cluster++) {
        for (int type = 0; type < instance->architecture.type_count; type++) {
            double time = 0;
            for (int node = clustering->first[cluster]; node != NO_NODE;
                 node = clustering->next[node])
                time += mbsp_time_on_type(instance, node, type);
            struct mbsp_type_rule rule = {cluster, type, fmin(time, MBSP_MAX_WEIGHT)};
            if (isfinite(time) && !mbsp_dag_builder_add_rule(builder, rule, error))
                return false;
        }
    }
    return true;
}

/* Returns the DAG of clusters, which the caller destroys, or NULL with an error. */
static struct mbsp_dag *build_cluster_dag(struct clustering *clustering, struct mbsp_error *error)
{
    struct mbsp_dag_builder builder = {0};
    if (add_cluster_nodes(clustering, &builder, error) &&
        add_cluster_edges(clustering, &builder, error) &&
        add_cluster_rules(clustering, &builder, error))
        return mbsp_dag_builder_finish(&builder, clustering->instance->dag->sources, error);
    mbsp_dag_builder_release(&builder);
    return NULL;
}

/* Gives each node the processor and the superstep of its cluster. This overwrites the order that
 * `clustering->order` points to, which is no longer needed. */
static void expand_assignment(const struct clustering *clustering,
                              const struct mbsp_assignment *coarse, int cluster_count,
                              struct mbsp_assignment *assignment)
{
    int placed = 0;
    for (int i = 0; i < cluster_count; i++) {
        int cluster = coarse->order[i];
        for (int node = clustering->first[cluster]; node != NO_NODE;
             node = clustering->next[node]) {
            assignment->processor[node] = coarse->processor[cluster];
            assignment->superstep[node] = coarse->superstep[cluster];
            assignment->order[placed++] = node;
        }
    }
    assert(placed == clustering->instance->dag->node_count);
}

/* A copy of the instance with another DAG. */
static struct mbsp_instance with_dag(const struct mbsp_instance *instance,
                                     const struct mbsp_dag *dag)
{
    struct mbsp_instance copy = *instance;
    copy.dag = dag;
    return copy;
}

static bool cluster_and_assign(struct clustering *clustering, mbsp_first_stage *assign,
                               struct mbsp_assignment *assignment, struct mbsp_error *error)
{
    merge_nodes(clustering);
    struct mbsp_dag *dag = build_cluster_dag(clustering, error);
    if (!dag)
        return false;
    struct mbsp_instance coarse_instance = with_dag(clustering->instance, dag);
    struct mbsp_assignment coarse = {0};
    bool ok = assign(&coarse_instance, &coarse, error);
    if (ok)
        expand_assignment(clustering, &coarse, dag->node_count, assignment);
    mbsp_assignment_release(&coarse);
    mbsp_dag_destroy(dag);
    return ok;
}

bool mbsp_assign_clusters(const struct mbsp_instance *instance, mbsp_first_stage *assign,
                          struct mbsp_assignment *assignment, struct mbsp_error *error)
{
    if (!mbsp_assign_dfs(instance, assignment, error))
        return false;
    size_t nodes = (size_t)instance->dag->node_count;
    struct clustering clustering = {
        .instance = instance,
        .order = assignment->order,
        .computed_parents = mbsp_array(nodes, sizeof(int)),
        .merged_into = mbsp_int_array(nodes, NO_NODE),
        .time = mbsp_array(nodes, sizeof(double)),
        .cluster = mbsp_array(nodes, sizeof(int)),
        .first = mbsp_int_array(nodes, NO_NODE),
        .next = mbsp_array(nodes, sizeof(int)),
    };
    bool allocated = clustering.computed_parents && clustering.merged_into && clustering.time &&
                     clustering.cluster && clustering.first && clustering.next;
    bool ok = allocated ? cluster_and_assign(&clustering, assign, assignment, error)
                        : mbsp_fail_memory(error);
    free(clustering.computed_parents);
    free(clustering.merged_into);
    free(clustering.time);
    free(clustering.cluster);
    free(clustering.first);
    free(clustering.next);
    return ok;
}
