/* Quick heuristics for the choices that edits and repair have to make: whether to keep a value in
 * fast memory or to load it again, and in which superstep to load or save it.
 *
 * They read the state's derived tables, which show the schedule before the current move. No answer
 * can make the state wrong; good answers only get more moves accepted. They are inline because they
 * run several times in most moves. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_GUESS_H
#define MBSP_SOLVERS_SEARCH_STATE_GUESS_H

#include "solvers/search/state/state.h"

enum {
    /* How many supersteps are compared when a load or a save is placed. */
    GUESS_SUPERSTEPS = 3,

    /* If memory is limited, a value is never guessed worth keeping for more supersteps than this.
     */
    MAX_KEEP_SUPERSTEPS = 48,
};

/* Whether to keep the value from superstep `from` until the place, rather than load it again. The
 * answer is yes if the cells in between seem to have room for it. A cell's rise is often only an
 * upper bound, so a random part of it is counted. */
static inline bool guess_keep(struct search_state *state, int node, int from, struct place place)
{
    int gap = place.superstep - from;
    assert(from >= 0 && gap > 0);
    if (gap == 1 || !state->memory.limited)
        return true;
    if (gap > MAX_KEEP_SUPERSTEPS)
        return false;
    const struct cell_memory *cell = memory_at(state, place);
    double room = cell->capacity - state->dag->size[node];
    double part_of_rise = mbsp_random_unit(&state->random);
    for (int back = 1; back < gap; back++)
        if (cell[-back].usage.held + part_of_rise * cell[-back].usage.rise > room)
            return false;
    return true;
}

/* A value was loaded for one occurrence and kept for a second, and the first is erased. This tosses
 * a coin on whether the load stays in its superstep and serves the second. */
static inline bool guess_load_stays(struct search_state *state)
{
    return mbsp_random_next(&state->random) & 1;
}

/* Roughly how much energy one more save or load of the value would add at this place. Under the
 * asynchronous cost there is no quick estimate, and all places count as equal. */
static inline double guess_transfer_energy(const struct search_state *state, int node,
                                           enum superstep_phase phase, struct place place)
{
    assert(phase == PHASE_SAVE || phase == PHASE_LOAD);
    const struct incremental_cost *cost = &state->cost;
    if (state->cost_model == MBSP_COST_ASYNC)
        return 0;
    double overrun = phase_overrun(cost, place, phase, mbsp_transfer_time(state->instance, node));
    double barrier = cost->transfers[place.superstep] == 0 ? cost->barrier_energy : 0;
    return (overrun > 0 ? overrun : 0) + barrier + cost->transfer_penalties[place.superstep];
}

/* The superstep in which to load the value for a use at the place: from `earliest` on, and before
 * the place's. The latest is the default. An earlier one is chosen if the load is cheaper there,
 * the value is saved by then, and the cells in between have room for it. */
static inline int guess_load_superstep(const struct search_state *state, int node, int earliest,
                                       struct place place)
{
    assert(earliest >= 0 && earliest < place.superstep);
    int saved = state->values[node].save_superstep, best = place.superstep - 1;
    if (saved != NEVER && saved > earliest)
        earliest = saved;
    if (earliest < place.superstep - GUESS_SUPERSTEPS)
        earliest = place.superstep - GUESS_SUPERSTEPS;
    if (earliest >= best)
        return best;

    struct place tried = {place.processor, best};
    double least = guess_transfer_energy(state, node, PHASE_LOAD, tried);
    double room = memory_at(state, tried)->capacity - state->dag->size[node];
    while (least > 0 && tried.superstep > earliest && memory_at(state, tried)->usage.held <= room) {
        tried.superstep--;
        double energy = guess_transfer_energy(state, node, PHASE_LOAD, tried);
        if (energy < least) {
            least = energy;
            best = tried.superstep;
        }
    }
    return best;
}

#endif
