/* Heads and tails: how much time every schedule needs before and after each node.
 *
 * Definitions. Take any schedule, under either cost model.
 * - The first operation of a node is its earliest compute or, for an input, its earliest load.
 *   length(v) is the time of that operation. An input that no node reads has length 0.
 * - head(v) is a lower bound on the time before v's first operation starts.
 * - tail(v) is a lower bound on the time from its end to the end of the schedule.
 *
 * Claim. These are valid:
 * A. head(v) = head(u) + length(u) for a parent u, and tail(v) = length(c) + tail(c) for a child c.
 * B. tail(v) = the transfer time of v, for an output v.
 * C. head(v) = start(v) of the paths bound (paths.h), which counts the work of v's ancestors and
 *    the transfers that v's processor cannot avoid.
 * D. tail(v) = start(v) of the paths bound for the mirror job. That job has all edges reversed,
 *    computes every node in its least time, and has free transfers and no memory limit.
 *
 * Proof.
 * 1. A node is computed only after each parent has been computed or loaded somewhere. This gives A.
 * 2. An output is saved after it has been computed. This gives B.
 * 3. No compute of v starts before start(v). This gives C.
 * 4. Keep only the first compute of each node, and let time run backwards from the schedule's end.
 *    By step 1 that is a schedule of the mirror job, in which an input takes no time and may be put
 *    at the end of its first load. There v starts no earlier than start(v). This gives D.
 *
 * A and B take linear time. C and D refine the result step by step. */
#ifndef MBSP_CORE_BOUNDS_HEADS_TAILS_H
#define MBSP_CORE_BOUNDS_HEADS_TAILS_H

#include "core/allocations.h"
#include "core/bounds/paths.h"

struct mbsp_heads_tails {
    const struct mbsp_instance *instance;
    double *head, *length, *tail; /* per node; they satisfy A and B */

    /* The rest belongs to heads_tails.c. It points into the struct, which must not be moved. */
    struct mbsp_dag mirror_dag;
    struct mbsp_instance mirror;
    struct mbsp_paths *forward, *backward; /* NULL until the refinement begins */
    struct mbsp_allocations allocations;
};

/* Applies A and B. Returns false when out of memory. Release the struct in any case. */
bool mbsp_heads_tails_init(struct mbsp_heads_tails *times, const struct mbsp_instance *instance);

/* Also takes a zeroed struct. */
void mbsp_heads_tails_release(struct mbsp_heads_tails *times);

/* Takes one short step towards C and D, and sets `more` unless it was the last. The heads and tails
 * stay as they are. Returns false when out of memory. */
bool mbsp_heads_tails_refine(struct mbsp_heads_tails *times, bool *more);

/* Raises the heads and tails to what the steps so far have proven, in linear time. */
void mbsp_heads_tails_update(struct mbsp_heads_tails *times);

#endif
