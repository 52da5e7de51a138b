/* The computation DAG, in compressed sparse row form. Each node computes one value from the values
 * of its parents. Nodes are numbered from 0 in the order in which they were added. A finished DAG
 * never changes, so threads may share it. core/dag_builder.h makes one. */
#ifndef MBSP_CORE_DAG_H
#define MBSP_CORE_DAG_H

#include "core/annotations.h"
#include "core/labels.h"
#include "core/node_types.h"

#include <assert.h>
#include <stdbool.h>

/* What becomes of the nodes without parents. */
enum mbsp_sources {
    MBSP_SOURCES_LOAD,    /* they start in slow memory and are never computed */
    MBSP_SOURCES_COMPUTE, /* they are computed like any other node */
};

struct mbsp_dag {
    int node_count, edge_count;
    enum mbsp_sources sources;
    double *work;     /* per node; 0 for inputs. Solvers read it through mbsp_compute_time. */
    double *size;     /* per node: the memory that its value takes */
    bool whole_sizes; /* all sizes are integers up to 2^53, so memory use is compared exactly */
    struct mbsp_node_types on; /* it has no effect on a machine without types */

    /* The parents of v are parents[i] for parent_start[v] <= i < parent_start[v + 1], without
     * repeats. The children are stored in the same way. */
    int *parent_start, *parents;
    int *child_start, *children;
    int *order; /* all nodes in a topological order, parents first */

    struct mbsp_names ids; /* the names by which the user knows the nodes */
    bool *integer_id;      /* per node: the id was given as a number, and is written as one */

    /* These are for people, and change no schedule and no cost. */
    struct mbsp_labels labels;
    struct mbsp_annotations annotations;
};

/* A list of nodes. It points into the DAG's arrays. */
struct mbsp_nodes {
    const int *at;
    int count;
};

static inline struct mbsp_nodes mbsp_dag_parents(const struct mbsp_dag *dag, int node)
{
    assert(node >= 0 && node < dag->node_count);
    int start = dag->parent_start[node];
    return (struct mbsp_nodes){dag->parents + start, dag->parent_start[node + 1] - start};
}

static inline struct mbsp_nodes mbsp_dag_children(const struct mbsp_dag *dag, int node)
{
    assert(node >= 0 && node < dag->node_count);
    int start = dag->child_start[node];
    return (struct mbsp_nodes){dag->children + start, dag->child_start[node + 1] - start};
}

/* An input starts in slow memory and cannot be computed. */
static inline bool mbsp_dag_is_input(const struct mbsp_dag *dag, int node)
{
    return dag->sources == MBSP_SOURCES_LOAD && mbsp_dag_parents(dag, node).count == 0;
}

/* An output is a sink that has to be computed and saved. */
static inline bool mbsp_dag_is_output(const struct mbsp_dag *dag, int node)
{
    return mbsp_dag_children(dag, node).count == 0 && !mbsp_dag_is_input(dag, node);
}

static inline const char *mbsp_dag_id(const struct mbsp_dag *dag, int node)
{
    return mbsp_names_get(&dag->ids, node);
}

/* What people see of a node: its label, or else its id. */
static inline const char *mbsp_dag_label(const struct mbsp_dag *dag, int node)
{
    const char *label = mbsp_labels_get(&dag->labels, node);
    return label ? label : mbsp_dag_id(dag, node);
}

/* The node with this id, or -1. */
static inline int mbsp_dag_find(const struct mbsp_dag *dag, const char *id)
{
    return mbsp_names_find(&dag->ids, id);
}

/* The memory that computing the node takes: its own size plus the sizes of its parents. */
double mbsp_dag_footprint(const struct mbsp_dag *dag, int node);

/* Returns r0, the least fast memory with which a schedule exists. It is the largest footprint of a
 * computed node. `culprit`, unless NULL, gets that node, or -1 if no node is computed. */
double mbsp_dag_min_memory(const struct mbsp_dag *dag, int *culprit);

/* For assertions: whether `order` lists each node once, after all its parents. `scratch` has an int
 * for each node, and is overwritten. */
bool mbsp_dag_is_topological(const struct mbsp_dag *dag, const int *order, int *scratch);

/* A view of the DAG with all edges reversed, in which every node is computed and may run on any
 * type. It borrows the DAG's arrays and `order`, which has an int for each node and is overwritten.
 * Do not destroy it. */
struct mbsp_dag mbsp_dag_mirror(const struct mbsp_dag *dag, int *order);

void mbsp_dag_destroy(struct mbsp_dag *dag);

#endif
