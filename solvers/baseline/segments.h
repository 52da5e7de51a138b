/* Cuts a BSP assignment, which ignores memory, into pieces that fit. This is the first half of a
 * baseline's stage two; eviction.c then adds the loads, saves and deletes.
 *
 * A segment is a run of nodes that one processor computes in one BSP superstep, and that fits into
 * its fast memory with no load or save in between. Each segment is as long as possible, and becomes
 * one compute phase of the final schedule. */
#ifndef MBSP_SOLVERS_BASELINE_SEGMENTS_H
#define MBSP_SOLVERS_BASELINE_SEGMENTS_H

#include "solvers/baseline/assignment.h"

enum {
    MBSP_NO_USE = -1
};

struct mbsp_segment {
    int first, end; /* its nodes are sequence[first] to sequence[end - 1] */
    int processor;
    int superstep;    /* of the final schedule, from 1: its loads go into the one before */
    long double peak; /* the most memory that its operands and results take at one time */
};

struct mbsp_segments {
    int *sequence; /* the computed nodes by processor, and on each in the order of computing */

    /* Where the same processor reads a value next: a position in the sequence, or MBSP_NO_USE. */
    int *first_use; /* per node: after it is computed */
    int *next_use;  /* per edge, indexed like dag->parents: after this edge has read the parent */

    bool *exported;          /* per node: it is an output, or another processor reads it */
    struct mbsp_segment *at; /* in the order of the sequence */
    size_t count, capacity;
};

/* The assignment must be valid. Returns false when out of memory. Release the segments in
 * any case. */
bool mbsp_segments_cut(struct mbsp_segments *segments, const struct mbsp_instance *instance,
                       const struct mbsp_assignment *assignment);

void mbsp_segments_release(struct mbsp_segments *segments);

#endif
