/* Coarsening for a first stage: nodes that are not worth separating are merged into clusters, the
 * first stage assigns the clusters, and each node goes where its cluster went. A row of a sparse
 * matrix product, for example, stays on one processor.
 *
 * Only a computed node with exactly one child is merged, and always into that child's cluster. So a
 * cluster is a tree from which only the root's value leaves, and the clusters form a DAG again. The
 * node must be allowed on every type that its child is, and is then merged in two cases:
 *
 *   - It is the child's only parent other than inputs, so the two could not run in parallel.
 *   - Saving and loading its value would take at least as long as computing it and the nodes that
 *     were merged into it, and the cluster stays small enough not to leave processors idle. */
#ifndef MBSP_SOLVERS_CONSTRUCT_CLUSTERS_H
#define MBSP_SOLVERS_CONSTRUCT_CLUSTERS_H

#include "solvers/baseline/assignment.h"

/* A first stage, like those of solvers/baseline/assignment.h. It initialises `assignment`, which
 * the caller releases whether it succeeds or not. */
typedef bool mbsp_first_stage(const struct mbsp_instance *instance,
                              struct mbsp_assignment *assignment, struct mbsp_error *error);

/* Runs `assign` on the DAG of clusters, and gives the result for the instance's own nodes. It
 * treats `assignment` as a first stage does. */
bool mbsp_assign_clusters(const struct mbsp_instance *instance, mbsp_first_stage *assign,
                          struct mbsp_assignment *assignment, struct mbsp_error *error);

#endif
