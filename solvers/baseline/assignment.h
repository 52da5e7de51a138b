/* An assignment of nodes to processors and supersteps, and the two stages of a baseline. A
 * scheduler of stage one makes an assignment as if memory were unlimited. Stage two turns any
 * assignment into a valid schedule. All of them take near-linear time and memory. */
#ifndef MBSP_SOLVERS_BASELINE_ASSIGNMENT_H
#define MBSP_SOLVERS_BASELINE_ASSIGNMENT_H

#include "core/instance.h"
#include "core/schedule.h"
#include "solvers/run/options.h"

/* A BSP schedule that ignores memory. It is valid if each computed parent is in an earlier
 * superstep than its child, or in the same superstep on the same processor. Inputs are never
 * computed, so it does not matter where they are put. */
struct mbsp_assignment {
    int *processor; /* per node */
    int *superstep; /* per node, from 0; numbers may be skipped */
    int *order;     /* all nodes, parents first; it decides the order within a superstep */
};

/* Puts all nodes on processor 0 in superstep 0, in the DAG's own order. */
bool mbsp_assignment_init(struct mbsp_assignment *assignment, const struct mbsp_dag *dag,
                          struct mbsp_error *error);

/* Also takes a zeroed struct, and one whose initialisation failed. */
void mbsp_assignment_release(struct mbsp_assignment *assignment);

/* For assertions: whether each computed node has a processor of the machine and a superstep, and
 * these are valid as defined above. It does not look at `order`. */
bool mbsp_assignment_is_valid(const struct mbsp_instance *instance,
                              const struct mbsp_assignment *assignment);

/* No assignment can use more processors than there are nodes. That the first ones serve as well
 * as any others relies on all processors being alike. */
static inline int mbsp_useful_processors(const struct mbsp_instance *instance)
{
    int processors = instance->architecture.processors, nodes = instance->dag->node_count;
    return processors < nodes ? processors : nodes;
}

/* Stage one: the greedy scheduler BSPg (bspg.c), simulated work stealing (cilk.c), and depth first
 * on one processor (dfs.c). Each initialises `assignment`; release it whether they succeed or not.
 * They fail only for lack of memory. */
bool mbsp_assign_bspg(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                      struct mbsp_error *error);
bool mbsp_assign_cilk(const struct mbsp_instance *instance, uint64_t seed,
                      struct mbsp_assignment *assignment, struct mbsp_error *error);
bool mbsp_assign_dfs(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                     struct mbsp_error *error);

/* Stage two (eviction.c). The assignment must be valid. Replaces `schedule` with a valid, sorted
 * one that computes each node once, on its assigned processor. Fails only for lack of memory. It
 * relies on all processors being alike, in that every node must fit into the memory of its
 * processor. */
bool mbsp_assignment_to_schedule(const struct mbsp_instance *instance,
                                 const struct mbsp_assignment *assignment,
                                 enum mbsp_eviction eviction, struct mbsp_schedule *schedule,
                                 struct mbsp_error *error);

#endif
