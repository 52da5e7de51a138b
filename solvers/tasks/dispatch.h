/* Plain list scheduling in simulated time, after Graham: whenever a processor is idle and tasks are
 * ready, it starts the one of the highest priority. It takes O((nodes + edges) log nodes) time for
 * any number of processors.
 *
 * If the processors have types, an idle one may be a poor choice. The tasks are then taken by
 * priority, and each is appended to the processor on which it would end first. */
#ifndef MBSP_SOLVERS_TASKS_DISPATCH_H
#define MBSP_SOLVERS_TASKS_DISPATCH_H

#include "solvers/baseline/free_times.h"
#include "solvers/tasks/ready_list.h"
#include "solvers/tasks/task_schedule.h"

struct dispatcher {
    const struct mbsp_instance *instance;
    int processors;
    struct ready_list ready;
    struct mbsp_heap running;    /* the tasks that have started, the earliest end first */
    int *idle, idle_count;       /* the processors without a task */
    int *idle_index;             /* per processor: its index in `idle`, if it is there */
    struct mbsp_free_times free; /* with types only */
    double *end;                 /* with types only; per node */
    struct mbsp_allocations allocations;
};

/* Returns false when out of memory. Release the struct in any case. */
bool mbsp_dispatcher_init(struct dispatcher *dispatcher, const struct mbsp_instance *instance);

/* Also takes a zeroed struct. */
void mbsp_dispatcher_release(struct dispatcher *dispatcher);

/* Fills in the order and the processors, as if each task took the given length on its
 * fastest processor. Both arrays are per node. */
void mbsp_dispatch(struct dispatcher *dispatcher, const double *priority, const double *length,
                   struct task_schedule *schedule);

#endif
