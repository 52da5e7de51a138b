/* The state that the search works on: a schedule in a form that is cheap to change and to price.
 *
 * THE SCHEDULE. A cell is one processor in one superstep. For each node, the state lists the
 * occurrences of its value: the cells where the value is computed, used or saved. Each occurrence
 * says how the value arrives in that cell. Take an input a, the edges a -> b, b -> c and b -> d,
 * and this schedule:
 *
 *                    superstep 0    superstep 1          superstep 2
 *     processor 0    load a         compute b, save b    compute c, save c
 *     processor 1                   load b               compute d, save d
 *
 * Its occurrences, at (processor, superstep), are:
 *
 *     a   (0, 1) LOADED in superstep 0, 1 use
 *     b   (0, 1) COMPUTED, saves
 *         (0, 2) KEPT since superstep 1, 1 use
 *         (1, 2) LOADED in superstep 1, 1 use
 *     c   (0, 2) COMPUTED, saves
 *     d   (1, 2) COMPUTED, saves
 *
 * Each node also has a key, a real number, and every cell computes its nodes in the order of their
 * keys. Deletes are not stored: a value leaves fast memory as soon as no occurrence needs it there.
 * The occurrences and the keys thus define the whole schedule. Between moves it obeys every rule of
 * the model but one: it may overfill memory.
 *
 * THE DERIVED TABLES. The rest is derived from the occurrences and keys, and updated move by move:
 *
 *     cells.h              what each cell computes, saves and loads
 *     memory_use.h         how full each cell gets, and the penalty for overfull ones
 *     incremental_cost.h   each cell's times, and the synchronous cost
 *     makespan.h           the asynchronous cost
 *
 * The last three each supply a part of the energy, which is what the annealing minimises: the cost,
 * plus terms that guide the search.
 *
 * A MOVE goes through these steps:
 *
 *     1. mbsp_state_begin_move empties the journal.
 *     2. Edits (edit.h) change occurrences, and write each change to the journal.
 *     3. mbsp_repair (repair.h) makes further edits, until the rules hold again.
 *     4. mbsp_state_accept_move works out the change in energy from the journal. If that is small
 *        enough, it updates the derived tables, which until then show the state before the move.
 *     5. If the move was abandoned or not accepted, mbsp_state_undo_move restores the occurrences.
 *
 * The numbers of processors and supersteps are fixed when a schedule is imported (import.h). A
 * state belongs to one thread. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_STATE_H
#define MBSP_SOLVERS_SEARCH_STATE_STATE_H

#include "core/instance.h"
#include "core/random.h"
#include "solvers/search/state/makespan.h"
#include "solvers/search/state/memory_use.h"

enum {
    REPAIR_QUEUE_SIZE = JOURNAL_SIZE
};

struct search_state {
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    enum mbsp_cost_model cost_model; /* the instance's, or the synchronous one as its surrogate */
    int processors, supersteps;
    struct mbsp_random random; /* the source of all random choices in moves and edits */

    /* The schedule. */
    struct node_value *values; /* per node */
    double *keys;              /* per node; a parent's key is below those of its children */
    struct arena arena;        /* holds the values' occurrences and the cells' lists */

    /* The derived tables. */
    struct cells cells;
    struct memory_use memory;
    struct incremental_cost cost;
    struct makespan makespan; /* zeroed under the synchronous cost */

    /* The current move. */
    bool abandoned; /* it grew too large or cannot be completed; edits do nothing from then on */
    uint64_t group_stamp; /* the number of the group that moves/group.c gathered last */
    int repair_count;
    int repair_queue[REPAIR_QUEUE_SIZE]; /* the nodes whose values may break a rule */
    struct journal journal;
};

/* Returns a state that holds no schedule yet, or NULL when out of memory. */
struct search_state *mbsp_state_create(const struct mbsp_instance *instance, uint64_t seed);
void mbsp_state_destroy(struct search_state *state);

/* The first step of an import. Leaves a state of this shape without occurrences. Returns false when
 * out of memory. */
bool mbsp_state_reset(struct search_state *state, enum mbsp_cost_model cost_model, int processors,
                      int supersteps);

/* The last step of an import. Fills the derived tables from the occurrences. `order` holds all
 * nodes, sorted by key. Returns false when out of memory. */
bool mbsp_state_fill_tables(struct search_state *state, const int *order);

/* Begins a move that may make up to `change_limit` changes. Those of the last move become final. */
void mbsp_state_begin_move(struct search_state *state, int change_limit);

/* Evaluates the current move, which is repaired and not abandoned. If it raises the energy by at
 * most `allowance`, the derived tables take it over and the result is true. Otherwise they stay as
 * they were, and the caller must undo the move. `energy` gets the change in energy, which for a
 * rejected move may be incomplete. */
bool mbsp_state_accept_move(struct search_state *state, double allowance, double *energy);

/* Restores the occurrences after a move that was abandoned or rejected. */
void mbsp_state_undo_move(struct search_state *state);

/* If true, an allocation failed during a move, and the state is of no use until the next import. */
static inline bool state_is_out_of_memory(const struct search_state *state)
{
    return state->arena.out_of_memory;
}

/* Whether the state is a valid schedule. */
static inline bool state_fits_memory(const struct search_state *state)
{
    return state->memory.overfull == 0;
}

/* The cost under the state's cost model. */
static inline double state_cost(const struct search_state *state)
{
    return state->cost_model == MBSP_COST_ASYNC ? state->makespan.length : state->cost.total;
}

static inline bool is_computed_at(const struct search_state *state, int node, struct place place)
{
    assert(node >= 0 && node < state->dag->node_count);
    const struct occurrence *occurrence = find_occurrence(&state->values[node], place);
    return occurrence && occurrence->arrival == COMPUTED;
}

/* Whether the place is one of the state's cells. */
static inline bool has_place(const struct search_state *state, struct place place)
{
    return place.processor >= 0 && place.processor < state->processors && place.superstep >= 0 &&
           place.superstep < state->supersteps;
}

/* The cell's lists, as they were before the current move. */
static inline const struct cell *cell_at(const struct search_state *state, struct place place)
{
    return cells_at(&state->cells, place);
}

/* The cell's memory use, as it was before the current move. */
static inline const struct cell_memory *memory_at(const struct search_state *state,
                                                  struct place place)
{
    assert(has_place(state, place));
    return &state->memory.all[cell_index(place, state->supersteps)];
}

#endif
