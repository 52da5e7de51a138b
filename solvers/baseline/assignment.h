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

/* For assertions: whether each computed node has an allowed processor and a superstep, and
 * these are valid as defined above. It does not look at `order`. */
bool mbsp_assignment_is_valid(const struct mbsp_instance *instance,
                              const struct mbsp_assignment *assignment);

/* Moves each node that its processor may not compute to the allowed one that has least to do, and
 * delays nodes to later supersteps until the assignment is valid again. Fails only for lack of
 * memory. */
bool mbsp_assignment_obey_types(const struct mbsp_instance *instance,
                                struct mbsp_assignment *assignment, struct mbsp_error *error);

/* How many of the first processors a solver needs to consider. If all are alike, no more than there
 * are nodes. A machine with types has been narrowed to its useful ones (run/narrowed.h). */
static inline int mbsp_useful_processors(const struct mbsp_instance *instance)
{
    int processors = instance->architecture.processors, nodes = instance->dag->node_count;
    return processors < nodes || mbsp_has_types(&instance->architecture) ? processors : nodes;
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
 * one that computes each node once, on its assigned processor. Fails only for lack of memory. Every
 * node must fit, with its parents, into the memory of its processor. */
bool mbsp_assignment_to_schedule(const struct mbsp_instance *instance,
                                 const struct mbsp_assignment *assignment,
                                 enum mbsp_eviction eviction, struct mbsp_schedule *schedule,
                                 struct mbsp_error *error);

#endif
