/* Collects nodes and edges, checks them, and packs them into a DAG. A zeroed struct is an empty
 * builder. */
#ifndef MBSP_CORE_DAG_BUILDER_H
#define MBSP_CORE_DAG_BUILDER_H

#include "core/dag.h"
#include "core/error.h"

/* Weights, g and L may not exceed this, so that no cost can overflow. */
#define MBSP_MAX_WEIGHT 1e100

struct mbsp_node_spec {
    double work, size;
    bool integer_id;
};

struct mbsp_edge {
    int from, to;
};

struct mbsp_dag_builder {
    struct mbsp_names ids;        /* ids.count is the number of nodes */
    struct mbsp_node_spec *nodes; /* may be changed until the DAG is finished */
    size_t node_capacity;
    struct mbsp_edge *edges;
    size_t edge_count, edge_capacity;
};

/* The new node's number, or -1: a repeated id, a bad weight, or no memory. A NULL id stands for
 * the node's own number. */
int mbsp_dag_builder_add_node(struct mbsp_dag_builder *builder, const char *id,
                              struct mbsp_node_spec node, struct mbsp_error *error);

/* Both ends are numbers of added nodes. A repeated edge counts once. */
bool mbsp_dag_builder_add_edge(struct mbsp_dag_builder *builder, int from, int to,
                               struct mbsp_error *error);

/* Refuses a cycle, spelling it out, and bad weights. Releases the builder in any case. */
struct mbsp_dag *mbsp_dag_builder_finish(struct mbsp_dag_builder *builder,
                                         enum mbsp_sources sources, struct mbsp_error *error);

/* Leaves an empty builder. */
void mbsp_dag_builder_release(struct mbsp_dag_builder *builder);

#endif
