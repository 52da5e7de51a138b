/* The start bound: how early a compute of a node v can start, given such bounds for its ancestors.
 *
 * Definitions. Take a compute of v in a valid schedule, which starts at time T on processor p.
 * - There are P processors. An input is a node that starts in slow memory and is never computed.
 * - The caller gives two times for each ancestor u. No compute of u starts before start[u], and no
 *   save of u starts before ready[u]. Under the synchronous cost, not even the save phase that
 *   saves u starts before ready[u]. Both times are 0 for an input.
 * - Under the synchronous cost, the caller may instead declare u local: u is computed nowhere
 *   before the compute phase in question, which begins at start[u] or later. The children of a
 *   local node must be local too. W is the compute time of all local ancestors.
 * - The synchronous clock puts each superstep's barrier between its save phase and its load phase.
 *   That does not change the total. The caller says how long a barrier counts.
 *
 * Claim.
 * A. For any ancestor a: T >= start[a] + (time of the ancestors u with start[u] >= start[a]) / P,
 *    where an input counts with its load, and any other node with its compute.
 * B. For any local ancestor a: T >= start[a] + W.
 * C. T >= W + (the operand bound of operand_bound.h), where p needs the parents of v and of its
 *    local ancestors, as far as they are not local themselves. That bound says how soon p can have
 *    obtained them all, each by loading it or by computing it from its own parents.
 * D. If the inputs that v and its local ancestors read do not fit into fast memory together, then
 *    the compute phase in question does not compute v at all.
 *
 * Proof.
 * 1. Before T, each ancestor has been computed somewhere, or loaded somewhere if it is an input.
 *    The operations counted in A start at start[a] or later, and only P run at once. This gives A.
 * 2. No value moves between processors during a compute phase. So p itself computes all local
 *    ancestors, in this phase and before T. This gives B.
 * 3. For the same reason, the inputs that v and they read are all in p's fast memory when the
 *    phase begins. This gives D.
 * 4. A compute of u by p is released at start[u]. An input can be loaded from time 0, and any other
 *    value only after a save that starts at ready[u] or later. Asynchronously, that load is thus
 *    released at ready[u] + (transfer time of u). Synchronously it is released at ready[u], and p
 *    neither computes nor loads during the save phase and the barrier, which is the load's stall.
 *    An input's stall is just the first barrier. So the operand bound applies to p.
 * 5. The local ancestors are released after all those operations, and p has to compute them too. W
 *    therefore adds to each of the sums in the operand bound. This gives C.
 *
 * Leaving out an ancestor only weakens A to D, so the search looks at the latest ones first, and
 * may stop at any point. Compute times are those of the fastest processor, and the capacity is the
 * largest. */
#ifndef MBSP_CORE_BOUNDS_START_BOUND_H
#define MBSP_CORE_BOUNDS_START_BOUND_H

#include "core/heap.h"
#include "core/instance.h"

#include <math.h>

/* The `ready` time that declares a node local. All local nodes must have the same start, and no
 * other node may have a later start or ready time. */
#define MBSP_READY_LOCAL INFINITY

struct mbsp_start_bound {
    /* The caller keeps these valid for the ancestors of the node that it asks about. */
    double *start;  /* per node; never less than the start of a parent */
    double *ready;  /* per node; or MBSP_READY_LOCAL */
    double barrier; /* under the synchronous cost: L, or 0 to leave barriers off the clock */

    bool ran_out_of_steps; /* a call might have given more; only the caller clears this */

    /* The rest belongs to start_bound.c. */
    const struct mbsp_instance *instance;
    int *position;                    /* per node: its index in the DAG's topological order */
    struct mbsp_ancestor_mark *marks; /* per node */
    unsigned long walk_number;        /* counts the calls, so that marks need no clearing */
    struct mbsp_heap frontier;        /* the ancestors to visit next, the latest start first */
};

/* Sets all times to 0. Returns false when out of memory. Release the struct in any case. */
bool mbsp_start_bound_init(struct mbsp_start_bound *bound, const struct mbsp_instance *instance);
void mbsp_start_bound_release(struct mbsp_start_bound *bound);

/* Returns a lower bound on T, or INFINITY in case D.
 *
 * `known` is such a bound that the caller has already, and the result is at least that. Once the
 * bound reaches `cutoff`, no higher one is sought. The call looks at no more than `steps` ancestors
 * and edges, and as many nodes of the operand bound's search tree. */
double mbsp_earliest_start(struct mbsp_start_bound *bound, int node, double known, double cutoff,
                           long steps);

#endif
