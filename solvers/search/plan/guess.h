/* Quick guesses at when a value should be kept, loaded and saved. They look at the plan as it was
 * before the move, and any answer is valid: good ones only get more moves accepted. */
#ifndef MBSP_SEARCH_GUESS_H
#define MBSP_SEARCH_GUESS_H

#include "solvers/search/plan/plan.h"

enum {
    GUESS_REACH = 3, /* supersteps that are tried for a load or a save */
    KEEP_REACH = 48, /* supersteps over which a value may be guessed worth keeping */
};

/* Whether to keep the value from superstep `from` until the place, rather than load it again. */
static inline bool mbsp_guess_keep(struct plan *plan, int node, int from, struct place place)
{
    int gap = place.superstep - from;
    if (gap == 1 || !plan->cells.limited)
        return true;
    if (gap > KEEP_REACH)
        return false;
    const struct cell *cell = cell_at(plan, place);
    double room = plan->cells.capacity - plan->dag->size[node];
    double caution = mbsp_random_unit(&plan->random);
    for (int back = 1; back < gap; back++)
        if (cell[-back].usage.held + caution * cell[-back].usage.rise > room)
            return false;
    return true;
}

/* Whether a load stays where it is when the use that it was for goes, but a later one remains. */
static inline bool mbsp_guess_inherit(struct plan *plan)
{
    return mbsp_random_next(&plan->random) & 1;
}

/* By how much one more transfer of the value at this place would raise the cost. */
static inline double mbsp_guess_transfer_cost(const struct plan *plan, int node, enum phase phase,
                                              struct place place)
{
    const struct ledger *ledger = &plan->ledger;
    if (plan->cost_model == MBSP_COST_ASYNC)
        return 0;
    size_t lane = (size_t)lane_index(place.superstep, phase);
    double time = ledger->times[lane * (size_t)plan->processors + (size_t)place.processor];
    double overhang =
        time + plan->instance->architecture.g * plan->dag->size[node] - ledger->lanes[lane].longest;
    double barrier = ledger->transfers[place.superstep] == 0 ? ledger->barrier_energy : 0;
    return (overhang > 0 ? overhang : 0) + barrier + ledger->tolls[place.superstep];
}

/* A superstep, from `earliest` on, in which to load the value for a use at the place. */
static inline int mbsp_guess_load(const struct plan *plan, int node, int earliest,
                                  struct place place)
{
    int saved = plan->values[node].save_superstep, best = place.superstep - 1;
    if (saved != NEVER && saved > earliest)
        earliest = saved;
    if (earliest < place.superstep - GUESS_REACH)
        earliest = place.superstep - GUESS_REACH;
    if (earliest >= best)
        return best;

    struct place slot = {place.processor, best};
    double least = mbsp_guess_transfer_cost(plan, node, PHASE_LOAD, slot);
    double room = plan->cells.capacity - plan->dag->size[node];
    while (least > 0 && slot.superstep > earliest && cell_at(plan, slot)->usage.held <= room) {
        slot.superstep--;
        double cost = mbsp_guess_transfer_cost(plan, node, PHASE_LOAD, slot);
        if (cost < least) {
            least = cost;
            best = slot.superstep;
        }
    }
    return best;
}

#endif
