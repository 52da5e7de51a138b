/* Collects nodes and edges, checks them, and packs them into a DAG. A zeroed struct is an empty
 * builder. */
#ifndef MBSP_CORE_DAG_BUILDER_H
#define MBSP_CORE_DAG_BUILDER_H

#include "core/dag.h"
#include "core/error.h"

/* The limit on a node's weights (its work and size) and on g and L, so that no cost
 * can overflow. */
#define MBSP_MAX_WEIGHT 1e100

struct mbsp_node_spec {
    double work, size; /* the time to compute the node, and the memory that its value takes */
    bool integer_id;   /* the id was given as a number */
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
    struct mbsp_type_rule *rules;
    size_t rule_count, rule_capacity;
    struct mbsp_labels labels; /* the caller sets these two, and the DAG takes them over */
    struct mbsp_annotations annotations;
};

/* Returns the new node's number. Returns -1 with an error for a repeated id, a weight out of range,
 * or lack of memory. If `id` is NULL, the node's number serves as its id. */
int mbsp_dag_builder_add_node(struct mbsp_dag_builder *builder, const char *id,
                              struct mbsp_node_spec node, struct mbsp_error *error);

/* Both ends must be numbers of nodes that were added. A repeated edge counts once. */
bool mbsp_dag_builder_add_edge(struct mbsp_dag_builder *builder, int from, int to,
                               struct mbsp_error *error);

/* The rule's node must have been added. Fails for a time out of range, or lack of memory. */
bool mbsp_dag_builder_add_rule(struct mbsp_dag_builder *builder, struct mbsp_type_rule rule,
                               struct mbsp_error *error);

/* Returns the DAG, for the caller to destroy, and releases the builder in any case. Returns NULL
 * with an error for a weight out of range, for lack of memory, or for a cycle, whose nodes the
 * message lists. */
struct mbsp_dag *mbsp_dag_builder_finish(struct mbsp_dag_builder *builder,
                                         enum mbsp_sources sources, struct mbsp_error *error);

/* Leaves an empty builder. */
void mbsp_dag_builder_release(struct mbsp_dag_builder *builder);

#endif
