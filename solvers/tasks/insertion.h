/* List scheduling that fills gaps, as HEFT does (Topcuoglu, Hariri and Wu). Of the tasks whose
 * parents are all placed, the one of the highest priority goes where it would end first, which may
 * be an idle gap between earlier tasks. It takes about O(nodes * processors) time.
 *
 * The times here are estimates, because it is not yet known which values must be saved. */
#ifndef MBSP_SOLVERS_TASKS_INSERTION_H
#define MBSP_SOLVERS_TASKS_INSERTION_H

#include "solvers/run/run.h"
#include "solvers/tasks/ready_list.h"
#include "solvers/tasks/task_schedule.h"

struct insertion_pass {
    const struct mbsp_dag *dag; /* the instance's; or its mirror, for a backward pass */
    const double *priority;     /* per node */

    /* Per node: the time that the task takes on any processor. If this is NULL, it takes its
     * compute time and the transfers that it needs on the chosen processor. */
    const double *length;

    /* A task accepts ending later by this many times the transfer time that it saves. That pays
     * where the processors are busy all the time, and would otherwise all load the same values. */
    double locality;

    /* The rest is for a machine with types, and may be zero. */
    const int *type;    /* per node: the type that the task must get, or MBSP_NO_TYPE for any */
    const double *rent; /* per type: a task accepts ending later by this many times its length
                           there, to avoid it */

    /* Transfers are taken as HEFT takes them: they keep no processor busy, but a value from another
     * processor arrives a save and a load after it was computed, and an input after a load. */
    bool as_heft;
};

struct inserter {
    struct mbsp_run *run;
    double *end; /* per node: when the last pass expects the task to end */

    /* The rest belongs to insertion.c. */
    struct insertion_pass pass;
    int processors;
    int used[MBSP_MAX_TYPES]; /* per type: how many of its first processors have a task */
    struct ready_list ready;
    struct timeline *timelines; /* per processor */
    struct gap *gaps;
    int gap_count;
    int *processor;              /* per node */
    int *holder_count, *holders; /* the processors that load a value, from its dag->child_start */
    struct mbsp_keyed *placed, *scratch;
    struct mbsp_allocations allocations;
};

/* Returns false when out of memory. Release the struct in any case. */
bool mbsp_inserter_init(struct inserter *inserter, struct mbsp_run *run);

/* Also takes a zeroed struct. */
void mbsp_inserter_release(struct inserter *inserter);

/* Places all tasks. Returns false if the run stopped before that. */
bool mbsp_insert_tasks(struct inserter *inserter, struct insertion_pass pass);

/* Writes the order and the processors of the last pass, which was a whole, forward one. */
void mbsp_inserter_result(struct inserter *inserter, struct task_schedule *schedule);

#endif
