/* A fence confines the moves of a search's state to a window of supersteps. Several states can then
 * start from one schedule, each change a window of its own, and be merged again.
 *
 * A window owns the computes, saves and deletes of its supersteps, and the loads of the supersteps
 * just before them. A move stays inside the fence if
 *
 * 1. it changes only occurrences in the window;
 * 2. it adds, removes or changes no arrival that begins before what the window owns;
 * 3. it computes only nodes that the window computed from the start; and
 * 4. a value that is saved in the window and occurs after it is still saved in the window.
 *
 * By 1 and 2, each processor holds the same values at the window's two ends as in the start. By 3,
 * a window reads no value from earlier ones that it did not read in the start. By 4, such a value
 * is still in slow memory in time if it was in the start. So whatever one window assumes about the
 * others stays true, and windows that are each valid make a valid schedule together. */
#ifndef MBSP_SOLVERS_SEARCH_FENCE_H
#define MBSP_SOLVERS_SEARCH_FENCE_H

#include "core/schedule.h"
#include "solvers/search/state/state.h"

struct fence {
    int first, last;      /* the window's supersteps, both included */
    const bool *computes; /* per node: the start computes it in the window */
};

/* Whether the state's current move, which is repaired, stays inside the fence. */
bool mbsp_fence_allows(const struct fence *fence, const struct search_state *state);

static inline bool fence_owns(const struct fence *fence, const struct mbsp_op *op)
{
    int superstep = op->superstep + (op->kind == MBSP_OP_LOAD);
    return superstep >= fence->first && superstep <= fence->last;
}

#endif
