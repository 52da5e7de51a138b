/* The first half of stage two: each processor's share of a BSP superstep, cut into the longest
 * segments that need no I/O in between. Each segment becomes one compute phase. */
#ifndef MBSP_SOLVERS_SEGMENTS_H
#define MBSP_SOLVERS_SEGMENTS_H

#include "solvers/baseline/assignment.h"

enum {
    MBSP_NO_USE = -1
};

struct mbsp_segment {
    int first, end; /* positions in the sequence */
    int processor;
    int superstep;    /* of the final schedule, from 1: its loads go into the one before */
    long double peak; /* the memory that its inputs and results take at the worst moment */
};

struct mbsp_segments {
    int *sequence; /* the computed nodes by processor, and on each in the order of computing */

    /* Positions in the sequence, on the same processor, or MBSP_NO_USE. */
    int *first_use; /* per node: where it is first read */
    int *next_use;  /* per entry of dag->parents: where that parent is read next */

    bool *exported;          /* per node: it is an output, or another processor reads it */
    struct mbsp_segment *at; /* in the order of the sequence */
    size_t count, capacity;
};

/* False when out of memory. Release the segments in any case. */
bool mbsp_segments_cut(struct mbsp_segments *segments, const struct mbsp_instance *instance,
                       const struct mbsp_assignment *assignment);

void mbsp_segments_release(struct mbsp_segments *segments);

#endif
