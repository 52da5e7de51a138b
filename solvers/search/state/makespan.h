/* The asynchronous cost of the search's state: the time at which the last processor finishes.
 *
 * A small change can delay everything after it, so the makespan is found by a replay. Superstep by
 * superstep, each processor's clock advances by its computes and its saves, and then by its loads.
 * A load first waits until the save of its value has ended. The clocks at the start of every
 * superstep are stored, so the replay for a move begins at the first superstep that it changes.
 *
 * This module's part of the energy, which the annealing minimises, is
 *
 *     makespan + MEAN_FINISH_WEIGHT * (the processors' mean finishing time). */
#ifndef MBSP_SOLVERS_SEARCH_STATE_MAKESPAN_H
#define MBSP_SOLVERS_SEARCH_STATE_MAKESPAN_H

#include "solvers/search/state/cells.h"
#include "solvers/search/state/incremental_cost.h"

struct makespan {
    const struct incremental_cost *cost; /* borrowed, for each cell's compute time */
    struct cells *cells;                 /* borrowed, for each cell's saves and loads */

    double *transfer_times; /* per node; a table, because the replay reads little else */

    double length, energy;
    double tried_length, tried_energy; /* the same after the move being evaluated */

    double *clocks;    /* per superstep and processor, when it starts; a last row holds the ends */
    double *available; /* per node, when its save ends; 0 for an input */
    int valid_until;   /* the clocks are right up to the start of this superstep */
};

/* Returns false when out of memory. */
bool mbsp_makespan_init(struct makespan *makespan, const struct incremental_cost *cost,
                        struct cells *cells);

/* Also takes a zeroed struct. */
void mbsp_makespan_release(struct makespan *makespan);

/* Replays a move that changes nothing before superstep `first_changed`, and returns the change in
 * energy. The incremental cost and the cells' lists must show the move already. A rejected move
 * needs no undo here, since the next replay begins early enough to overwrite what it left. */
double mbsp_makespan_try(struct makespan *makespan, int first_changed);
void mbsp_makespan_commit(struct makespan *makespan);

/* Puts the loads of every cell in the order that the makespan assumes, which is the best one: by
 * the time at which their values are available. Call it between moves. */
void mbsp_makespan_sort_loads(struct makespan *makespan);

#endif
