/* A window is what some processors do in some consecutive supersteps of a schedule, together with
 * what the rest of the schedule gives it and expects of it. Any other way of meeting these
 * expectations can take its place. The whole schedule is a window too.
 *
 * Inside a window, processors, supersteps and values are numbered from 0. */
#ifndef MBSP_SOLVERS_ILP_MODEL_WINDOW_H
#define MBSP_SOLVERS_ILP_MODEL_WINDOW_H

#include "core/instance.h"
#include "core/schedule.h"

#include <limits.h>

enum {
    MBSP_NEVER = INT_MAX
};

struct mbsp_span {
    int first, end;        /* supersteps of the schedule */
    const int *processors; /* of the machine; NULL for its first ones */
    int processor_count;
};

/* How much of what happens to a value the ILP may change. */
enum mbsp_freedom {
    MBSP_FROZEN,
    MBSP_OPEN,    /* its saves, loads and deletes */
    MBSP_MOVABLE, /* also where and when it is computed; its parents are at least open */
};

struct mbsp_window_value {
    int node;
    enum mbsp_freedom freedom;
    bool computed;   /* in the window */
    int stored_from; /* the superstep from which it can be loaded without the window's help */
    int due;         /* the superstep by which the window must save it, or MBSP_NEVER */

    /* Under the asynchronous cost only. */
    double available; /* when its save ends now */
    double tail;      /* the longest path from there through a load outside; -1 if there is none */
};

struct mbsp_window_processor {
    int number;         /* on the machine */
    double capacity;    /* less the values that it holds throughout and that the window ignores */
    double held;        /* the size of the window's values that it holds at the start */
    double ready, tail; /* asynchronous: the longest paths before and after its part */
};

struct mbsp_window_holding {
    bool at_start, at_end;
};

struct mbsp_window {
    const struct mbsp_instance *instance;
    const struct mbsp_schedule *schedule;
    struct mbsp_span span;
    size_t first_op, end_op; /* the operations of its supersteps, on any processor */
    bool alone;              /* no other processor works in them */

    int value_count;
    struct mbsp_window_value *values; /* all that it computes, reads or moves; parents first */
    struct mbsp_window_processor *processors;
    struct mbsp_window_holding *holdings; /* per value and processor */
    int *value_of;                        /* per node, or -1 */
    int *processor_of;                    /* per processor of the machine, or -1 */
};

/* Cuts a window, all frozen, from a valid and tidy schedule. It borrows the schedule and the span's
 * processors. MBSP_ETOOLARGE if values x processors x supersteps exceed the limit. Release the
 * window whether this succeeds or not. */
bool mbsp_window_cut(struct mbsp_window *window, const struct mbsp_instance *instance,
                     const struct mbsp_schedule *schedule, struct mbsp_span span, size_t limit,
                     struct mbsp_error *error);

/* Fills in the times that the asynchronous cost needs. Part of mbsp_window_cut. */
bool mbsp_window_time(struct mbsp_window *window, struct mbsp_error *error);

void mbsp_window_open(struct mbsp_window *window, int value);

/* Makes a value movable, or only open if the window does not compute it. */
void mbsp_window_free(struct mbsp_window *window, int value);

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
    return &window->holdings[(size_t)value * (size_t)window->span.processor_count + processor];
}

/* Nodes of the DAG. For a value that the window computes, all of them are among its values. */
static inline struct mbsp_nodes mbsp_window_parents(const struct mbsp_window *window, int value)
{
    return mbsp_dag_parents(window->instance->dag, window->values[value].node);
}

#endif
