/* Repair completes a move. The move's edits (edit.h) may have broken the rules of a schedule for
 * some values, and have queued those. Repair takes one value at a time, in three steps:
 *
 * 1. Every use must get the value in time. A load that comes before the value's first copy (its
 *    first computation) is postponed, or replaced by keeping the value. If neither is possible, the
 *    use is too early, and computations have to move: see enum repair_policy.
 * 2. The value must be saved if it is an output or is loaded anywhere, and no later than its first
 *    load. Any other save is removed.
 * 3. Copies that are neither used, kept nor saved are removed.
 *
 * These steps are edits too, and may queue further values, such as the parents of a new copy. So a
 * repair can spread through the DAG. A budget limits how many early uses it may mend. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_REPAIR_H
#define MBSP_SOLVERS_SEARCH_STATE_REPAIR_H

#include "solvers/search/state/state.h"

/* How to mend a use that is too early, because the move has removed a copy of its value.
 *
 * If the move has removed no copy of the value, then the user has moved, and moving it back would
 * undo the move. The value is then computed at the use under every policy, as it is if it has no
 * copy left. Where recomputation is forbidden, that moves its only copy.
 *
 * REPAIR_JOIN takes the place of REPAIR_REPLICATE if recomputation is forbidden, and that of
 * REPAIR_DELAY if the first copy is in the last superstep. */
enum repair_policy {
    REPAIR_REPLICATE, /* compute the value at the use as well */
    REPAIR_JOIN,      /* move the users to the cell of the value's first copy */
    REPAIR_DELAY,     /* move the users to the first superstep in which they can have the value */
};

/* Repairs all queued values, mending at most `budget` early uses. Returns false if the move is
 * abandoned, and the caller must then undo it. */
bool mbsp_repair(struct search_state *state, enum repair_policy policy, int budget);

#endif
