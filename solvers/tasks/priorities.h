/* The priority rules of the list schedulers. */
#ifndef MBSP_SOLVERS_TASKS_PRIORITIES_H
#define MBSP_SOLVERS_TASKS_PRIORITIES_H

#include "core/allocations.h"
#include "core/instance.h"
#include "core/random.h"

/* A rule adds three terms to give a task's priority:
 *     level * (1 + noise * a random number from 0 to 1)
 *     + depth_first * (the work that follows the task in a depth-first order) / P
 *     + successors * (the task's share of the work of its descendants)
 * The level is the longest path from the task's start to a sink. With all three factors 0, this is
 * the critical-path rule. */
struct priority_rule {
    double noise;

    /* This term finishes one part of the DAG before it begins the next. The narrow stretch of one
     * part then overlaps the wide stretch of another, and fewer values are alive at once. */
    double depth_first;

    /* This term prefers the tasks that many others wait for. */
    double successors;
};

struct priorities {
    const struct mbsp_instance *instance;
    double *full_length; /* per node: the task's time if it loads all parents, and saves */

    /* The rest belongs to priorities.c. All arrays are per node. */
    double *level, *share;
    int *stack, *visited_parents, *first_parent;
    struct mbsp_allocations allocations;
};

/* Returns false when out of memory. Release the struct in any case. */
bool mbsp_priorities_init(struct priorities *priorities, const struct mbsp_instance *instance);

/* Also takes a zeroed struct. */
void mbsp_priorities_release(struct priorities *priorities);

/* Fills `priority`, which is per node, in linear time. */
void mbsp_priorities_apply(struct priorities *priorities, struct priority_rule rule,
                           struct mbsp_random *random, double *priority);

/* As HEFT sees it: from the end of the node until another processor has its value. */
static inline double heft_delay(const struct mbsp_instance *instance, int node)
{
    return (mbsp_dag_is_input(instance->dag, node) ? 1 : 2) * mbsp_transfer_time(instance, node);
}

/* Fills `priority` with HEFT's upward ranks: the longest path from the task's start to the end of a
 * sink, where a task takes its mean time over the allowed processors, and an edge its delay. The
 * instance has types. */
void mbsp_heft_ranks(const struct mbsp_instance *instance, double *priority);

#endif
