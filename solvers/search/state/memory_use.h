/* How full the fast memory gets in each cell (one processor in one superstep), kept up to date move
 * by move.
 *
 * The search treats the capacity as a soft constraint. A cell may be overfull, and then adds a
 * penalty to the energy that the annealing minimises:
 *
 *     peak    = held + rise
 *     excess  = max(0, peak - capacity)
 *     penalty = the cell's penalty weight * excess
 *
 * `held` is what the memory holds when the cell's compute phase begins, and `rise` is how far the
 * use climbs above that during the phase. The other phases need no check: saves add nothing, and
 * what a cell loads is part of `held` in the processor's next cell.
 *
 * `held` is cheap to keep exact. The exact `rise` takes a walk over all the cell's computes, so a
 * move only raises it to an upper bound. The walk is made when that bound exceeds the capacity.
 * The excess is therefore exact between moves, and a cell with plenty of room is never walked. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_MEMORY_USE_H
#define MBSP_SOLVERS_SEARCH_STATE_MEMORY_USE_H

#include "core/instance.h"
#include "solvers/search/state/cells.h"

/* The part of a cell's record that moves change. The numbers are sums of sizes. */
struct cell_usage {
    double held;
    double rise;     /* an upper bound, unless `exact` */
    double computed; /* the sizes of all nodes that the cell computes; a second bound on the rise */
    double excess;
    bool exact;
    bool changed; /* by the move being evaluated; the old usage is then in the undo log */
};

struct cell_memory {
    struct cell_usage usage;
    double capacity;       /* the usable memory of the cell's processor */
    double penalty_weight; /* energy per unit of excess; penalties.c sets it */
};

struct memory_use {
    const struct mbsp_dag *dag;
    struct cells *cells; /* borrowed */

    bool limited;    /* some processor cannot hold all values; if false, every usage stays 0 */
    bool has_margin; /* the capacities are slightly below the true ones, to allow for rounding */

    struct cell_memory *all; /* by cell_index */
    int overfull;            /* how many cells have an excess */

    struct usage_undo *undo_log; /* an entry per cell that the move being evaluated has changed */
    size_t undo_count;
};

/* Allocates a record of no use for each of the cells. Returns false when out of memory. */
bool mbsp_memory_use_init(struct memory_use *memory, const struct mbsp_instance *instance,
                          struct cells *cells);
void mbsp_memory_use_release(struct memory_use *memory);

/* Works out the use of all cells, once after mbsp_memory_use_init. The cells' lists must be filled.
 * `order` holds all nodes. */
void mbsp_memory_use_fill(struct memory_use *memory, const int *order);

/* A quick and optimistic estimate of how much penalty the journal's move could remove. It changes
 * nothing, and serves to reject a costly move before its memory use is worked out. */
double mbsp_memory_use_estimate_relief(const struct memory_use *memory,
                                       const struct journal *journal);

/* Applies the journal's move, which the cells' lists must show already, and returns the change in
 * penalty. As soon as that is sure to exceed `allowance`, it stops and returns some amount above
 * the allowance. Follow it with an undo, or with a commit if the result is within the allowance. */
double mbsp_memory_use_try(struct memory_use *memory, const struct journal *journal,
                           double allowance);
void mbsp_memory_use_commit(struct memory_use *memory);
void mbsp_memory_use_undo(struct memory_use *memory);

#endif
