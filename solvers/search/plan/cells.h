/* What each cell of a plan does, and how full its fast memory gets, kept up to date move by move.
 * A cell that overfills pays for the excess at a price of its own. */
#ifndef MBSP_SEARCH_CELLS_H
#define MBSP_SEARCH_CELLS_H

#include "solvers/search/plan/touch.h"

#include <stddef.h>

struct plan;

struct list {
    int *at;
    int count, capacity;
};

struct usage {
    double held;   /* at the start of the compute phase */
    double made;   /* the sizes of the nodes computed here */
    double rise;   /* from `held` to the peak; unless `exact`, an upper bound */
    double excess; /* of the peak over the capacity */
    bool exact;
    bool changed; /* by the move being tried */
};

struct cell {
    struct usage usage;
    double price;
    struct list computes, saves; /* by key */
    struct list loads;
};

struct cells {
    struct cell *all; /* by processor, then superstep */
    size_t count;
    double capacity;
    bool limited; /* memory can run out at all; otherwise nothing tracks its use */
    int overfull; /* cells with an excess */

    uint64_t visit; /* counts the backward walks */
    struct saved_usage *saved;
    size_t saved_count;
};

bool mbsp_cells_init(struct plan *plan);
void mbsp_cells_release(struct cells *cells);

/* Fills new cells from the touches. `order` has all nodes by key. */
void mbsp_cells_fill(struct plan *plan, const int *order);

/* A quick, generous estimate of the penalty that the journal's changes take away. */
double mbsp_cells_relief(const struct plan *plan);

/* Applies the journal and returns the change in penalty, or some amount above `allowance` as soon
 * as it is sure to exceed that. Follow it with a commit (only if within it) or an undo. */
double mbsp_cells_try(struct plan *plan, double allowance);
void mbsp_cells_commit(struct plan *plan);
void mbsp_cells_undo(struct plan *plan);

/* Measures how far memory use rises above its start while a cell computes. */
double mbsp_cells_measure_rise(struct plan *plan, struct place place);

#endif
