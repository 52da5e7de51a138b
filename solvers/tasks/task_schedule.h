/* A schedule for a job whose memory does not bind: an order of the nodes, and a processor for each.
 *
 * A task is a computed node with its transfers. Its processor first loads the parents that it does
 * not hold yet, in the order in which they become available. It then computes the node, and saves
 * it at once if it is an output or another processor reads it. No value is loaded twice by one
 * processor, and no node is computed twice. Each processor runs its tasks in the common order, as
 * early as it can. The makespan is thus the asynchronous cost of what export.h writes. */
#ifndef MBSP_SOLVERS_TASKS_TASK_SCHEDULE_H
#define MBSP_SOLVERS_TASKS_TASK_SCHEDULE_H

#include "core/allocations.h"
#include "core/instance.h"
#include "core/schedule.h"
#include "core/sort.h"

enum {
    NO_TASK = -1,
    NO_PROCESSOR = -1,
};

struct task_schedule {
    int *order;      /* all nodes, parents first */
    int *processor;  /* per node; NO_PROCESSOR for an input */
    double makespan; /* INFINITY until it has been timed */
};

/* The times and transfers of the schedule that was timed last. All arrays are per node. */
struct timing {
    const struct mbsp_instance *instance;
    int processors;     /* as many as can be of use */
    bool has_transfers; /* some transfer takes time */

    int *position;        /* in the order */
    int *previous, *next; /* the neighbours on the same processor, or NO_TASK */
    double *length;       /* of the task, without any waiting; 0 for an input */
    double *end;          /* of the task; 0 for an input */

    /* These are kept only if `has_transfers`, or after mbsp_timing_list_transfers. */
    int *load_count, *loads;     /* the parents that a task loads, from its dag->parent_start */
    int *loader_count, *loaders; /* the processors that load a value, from its dag->child_start */

    /* The rest belongs to task_schedule.c. */
    int *on_processor; /* per processor: a task; NO_TASK between calls */
    struct mbsp_keyed *sorted, *scratch;
    struct mbsp_allocations allocations;
};

/* Adds the schedule's arrays to the group. */
void mbsp_task_schedule_allocate(struct task_schedule *schedule, const struct mbsp_dag *dag,
                                 struct mbsp_allocations *group);

void mbsp_task_schedule_copy(struct task_schedule *target, const struct task_schedule *source,
                             const struct mbsp_dag *dag);

/* Takes each node's first compute from a valid schedule, whose processors are packed
 * (core/renumber.h). The makespan is left as it is. */
void mbsp_task_schedule_import(struct task_schedule *target, const struct mbsp_instance *instance,
                               const struct mbsp_schedule *schedule);

/* Returns false when out of memory. Release the struct in any case. */
bool mbsp_timing_init(struct timing *timing, const struct mbsp_instance *instance);

/* Also takes a zeroed struct. */
void mbsp_timing_release(struct timing *timing);

/* Times the schedule and sets its makespan, in near-linear time. */
void mbsp_timing_run(struct timing *timing, struct task_schedule *schedule);

/* Lists the loads of the schedule that was timed last, even if they take no time. */
void mbsp_timing_list_transfers(struct timing *timing, const struct task_schedule *schedule);

static inline struct mbsp_nodes task_loads(const struct timing *timing, int task)
{
    return (struct mbsp_nodes){timing->loads + timing->instance->dag->parent_start[task],
                               timing->load_count[task]};
}

static inline bool task_saves(const struct timing *timing, int task)
{
    return timing->loader_count[task] > 0 || mbsp_dag_is_output(timing->instance->dag, task);
}

/* Like fmax, which the compiler does not inline because of its rules for NaN. */
static inline double later(double time, double other)
{
    return time > other ? time : other;
}

/* The latest of `times` over the node's parents, or 0. */
static inline double latest_of_parents(const struct mbsp_dag *dag, int node, const double *times)
{
    double latest = 0;
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    for (int i = 0; i < parents.count; i++)
        latest = later(latest, times[parents.at[i]]);
    return latest;
}

#endif
