/* For each cell (one processor in one superstep), the lists of the nodes that it computes, saves
 * and loads.
 *
 * The values' occurrences define the schedule, node by node. These lists hold the same facts cell
 * by cell. They follow a move only when it is evaluated, so while a move is being made they still
 * show the schedule before it.
 *
 * The lists grow in an arena. If that runs out of memory, they lack entries from then on, and the
 * caller must notice `arena->out_of_memory` and give up the state. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_CELLS_H
#define MBSP_SOLVERS_SEARCH_STATE_CELLS_H

#include "solvers/search/state/arena.h"
#include "solvers/search/state/journal.h"
#include "solvers/search/state/value.h"

struct node_list {
    int *at;
    int count, capacity;
};

struct cell {
    struct node_list computes; /* sorted by key, which is the order in which they run */
    struct node_list saves;    /* likewise */
    struct node_list loads;    /* in any order; makespan.c sorts them for the asynchronous cost */
};

struct cells {
    /* The owner sets these before mbsp_cells_init. The pointers are borrowed. */
    int processors, supersteps;
    struct node_value *values; /* per node */
    double *keys;              /* per node */
    struct arena *arena;

    struct cell *all; /* by cell_index */
    size_t count;
    uint64_t walk; /* the number of the current backward walk */
};

/* Allocates cells with empty lists. Returns false when out of memory. */
bool mbsp_cells_init(struct cells *cells);
void mbsp_cells_release(struct cells *cells);

/* Fills empty lists from the occurrences. `order` holds all nodes, sorted by key. */
void mbsp_cells_fill(struct cells *cells, const int *order, int node_count);

/* Applies the journal's changes to the lists. If the journal has a new key, it is exchanged with
 * the node's key, so that the journal holds the old one afterwards. */
void mbsp_cells_apply_move(struct cells *cells, struct journal *journal);

/* Reverts mbsp_cells_apply_move. Call it before the changes to the occurrences are undone. */
void mbsp_cells_undo_move(struct cells *cells, struct journal *journal);

static inline struct cell *cells_at(const struct cells *cells, struct place place)
{
    assert(place.processor < cells->processors);
    return &cells->all[cell_index(place, cells->supersteps)];
}

/* A backward walk finds where a cell's compute phase drops values from fast memory. The caller goes
 * through the cell's computes from last to first, and calls is_dropped_here for each node and each
 * of its parents. The first time that the walk meets a value is the last time that it is needed. */
static inline void begin_backward_walk(struct cells *cells)
{
    cells->walk++;
}

/* Whether the value is dropped after the compute that the walk has reached. It is if the walk meets
 * it for the first time, and the cell neither saves it nor keeps it for a later superstep. */
static inline bool is_dropped_here(struct cells *cells, int node, struct place place)
{
    struct node_value *value = &cells->values[node];
    if (value->walk_stamp == cells->walk)
        return false;
    value->walk_stamp = cells->walk;

    /* Successive walks are often over the same cell, so the last index found is tried first. */
    int index = value->count == 1 ? 0 : value->last_found;
    if (!is_occurrence_at(value, index, place))
        index = value->last_found = occurrence_index(value, place);
    assert(is_occurrence_at(value, index, place));
    return !value->occurrences[index].saves && !is_kept_after(value, index);
}

#endif
