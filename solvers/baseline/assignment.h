/* The two stages of a baseline, one by one. All take near-linear time and memory. */
#ifndef MBSP_SOLVERS_ASSIGNMENT_H
#define MBSP_SOLVERS_ASSIGNMENT_H

#include "core/instance.h"
#include "core/schedule.h"
#include "solvers/run/options.h"

/* A BSP schedule that ignores memory. A computed parent is in an earlier superstep than its child,
 * or in the same one on the same processor. Stage two ignores where the inputs are put. */
struct mbsp_assignment {
    int *processor; /* per node */
    int *superstep; /* per node, from 0; numbers may be skipped */
    int *order;     /* all nodes, parents first; it decides the order within a superstep */
};

/* Puts all nodes on processor 0 in superstep 0, in the DAG's own order. */
bool mbsp_assignment_init(struct mbsp_assignment *assignment, const struct mbsp_dag *dag,
                          struct mbsp_error *error);

/* Also takes a zeroed struct, and one whose making failed. */
void mbsp_assignment_release(struct mbsp_assignment *assignment);

/* No assignment can use more processors than there are nodes. */
static inline int mbsp_useful_processors(const struct mbsp_instance *instance)
{
    int processors = instance->architecture.processors, nodes = instance->dag->node_count;
    return processors < nodes ? processors : nodes;
}

/* Stage one. Each of these initialises `assignment`; release it whether they succeed or not. */
bool mbsp_assign_bspg(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                      struct mbsp_error *error);
bool mbsp_assign_cilk(const struct mbsp_instance *instance, uint64_t seed,
                      struct mbsp_assignment *assignment, struct mbsp_error *error);
bool mbsp_assign_dfs(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                     struct mbsp_error *error);

/* Stage two. Replaces `schedule` with a valid, sorted one that computes each node once, on its
 * assigned processor. Fails only for lack of memory. */
bool mbsp_assignment_to_schedule(const struct mbsp_instance *instance,
                                 const struct mbsp_assignment *assignment,
                                 enum mbsp_eviction eviction, struct mbsp_schedule *schedule,
                                 struct mbsp_error *error);

#endif
