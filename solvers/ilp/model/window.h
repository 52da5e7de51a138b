/* A window is the part of a schedule that one ILP may change: the operations of some processors in
 * some consecutive supersteps. The whole schedule is a window too.
 *
 * The rest of the schedule stays as it is, and the window records what that rest gives and needs:
 *
 *   - It gives the values in each fast memory at the window's start, and the values that are in
 *     slow memory, each from some superstep on.
 *   - It needs certain values in each fast memory at the window's end. It also needs some values
 *     saved, each by some superstep, because they are outputs or are loaded outside the window.
 *   - Under the asynchronous cost, it gives the time at which each processor can begin, and the
 *     time that must still pass after the window.
 *
 * Any operations that start from what is given and deliver what is needed can replace the window's
 * own, and the schedule stays valid.
 *
 * A value is the result of a DAG node that the window computes, reads, saves or loads. All values
 * are fixed when the window is cut (window_cut.h). The caller then unfixes those that the ILP may
 * change. Inside a window, values, processors and supersteps are all numbered from 0, so these
 * numbers differ from those of the DAG, the machine and the schedule. */
#ifndef MBSP_SOLVERS_ILP_MODEL_WINDOW_H
#define MBSP_SOLVERS_ILP_MODEL_WINDOW_H

#include "core/instance.h"
#include "core/schedule.h"

#include <limits.h>

/* Stands for a superstep or a step that comes after all others. */
enum {
    MBSP_NEVER = INT_MAX
};

/* Where a window lies in its schedule. */
struct mbsp_window_span {
    int first, end;        /* the schedule's supersteps from `first` up to, but without, `end` */
    const int *processors; /* distinct processors of the machine; NULL stands for 0, 1, 2, ... */
    int processor_count;
};

/* Which of a value's operations the ILP may change. */
enum mbsp_value_freedom {
    MBSP_VALUE_FIXED,          /* none */
    MBSP_VALUE_TRANSFERS_FREE, /* its saves, loads and deletes */
    MBSP_VALUE_MOVABLE,        /* also its computes; none of its parents is fixed */
};

struct mbsp_window_value {
    int node; /* of the DAG */
    enum mbsp_value_freedom freedom;
    bool computed; /* the window computes it */

    /* From this superstep of the window on, slow memory has the value without a save in the window.
     * It is negative if that is so from the start, and MBSP_NEVER if it is never so. */
    int stored_from;
    /* The window must save the value in this superstep at the latest, or MBSP_NEVER. */
    int due;

    /* Under the asynchronous cost only. */
    double available; /* when its present save ends; 0 if none comes before the window's end */
    double tail;      /* the longest path that begins with a load of it outside; -1 without one */
};

struct mbsp_window_processor {
    int number;        /* on the machine */
    double capacity;   /* its memory limit, less what it holds of nodes that are not values here */
    double start_size; /* the total size of the window's values that it holds at the start */

    /* Under the asynchronous cost only. */
    double ready; /* when its last operation before the window ends */
    double tail;  /* the longest path that begins with its first operation after the window */
};

/* Whether one processor has one value in its fast memory at the window's two edges. */
struct mbsp_window_holding {
    bool at_start; /* this is given */
    bool at_end;   /* this is needed */
};

struct mbsp_window {
    const struct mbsp_instance *instance;
    const struct mbsp_schedule *schedule;
    struct mbsp_window_span span;
    size_t first_op, end_op; /* the schedule's operations in these supersteps, on any processor */
    bool has_all_ops;        /* all those operations are on the window's processors */

    int value_count;
    struct mbsp_window_value *values; /* parents come before their children */
    struct mbsp_window_processor *processors;
    struct mbsp_window_holding *holdings; /* per value and processor */
    int *value_of;                        /* per node of the DAG: its value, or -1 */
    int *processor_of; /* per processor of the machine: its number in the window, or -1 */
};

/* Lets the ILP change the value's saves, loads and deletes. */
void mbsp_window_unfix_transfers(struct mbsp_window *window, int value);

/* Lets the ILP change all the value's operations. If the window computes the value, it becomes
 * movable, and its parents' transfers are unfixed so that they can follow it. */
void mbsp_window_unfix_value(struct mbsp_window *window, int value);

/* The time of all the window's operations together, as if one processor ran them all. */
double mbsp_window_total_op_time(const struct mbsp_window *window);

/* Also takes a zeroed window, and one whose cutting failed. */
void mbsp_window_release(struct mbsp_window *window);

static inline int mbsp_window_supersteps(const struct mbsp_window *window)
{
    return window->span.end - window->span.first;
}

static inline bool mbsp_window_contains(const struct mbsp_window *window, const struct mbsp_op *op)
{
    return op->superstep >= window->span.first && op->superstep < window->span.end &&
           window->processor_of[op->processor] >= 0;
}

static inline struct mbsp_window_holding *mbsp_window_holding(const struct mbsp_window *window,
                                                              int value, int processor)
{
    assert(value >= 0 && value < window->value_count);
    assert(processor >= 0 && processor < window->span.processor_count);
    return &window->holdings[(size_t)value * (size_t)window->span.processor_count + processor];
}

/* The value's parents, as nodes of the DAG. If the window computes the value, they are all among
 * the window's values. */
static inline struct mbsp_nodes mbsp_window_parents(const struct mbsp_window *window, int value)
{
    assert(value >= 0 && value < window->value_count);
    return mbsp_dag_parents(window->instance->dag, window->values[value].node);
}

#endif
