/* The search's moves that change when values are loaded, saved and evicted. A value's occurrence is
 * a cell where it is needed, and its arrival says whether it is computed, kept or loaded for that
 * cell. */
#include "solvers/search/moves/transfers.h"

#include "solvers/search/moves/pick.h"
#include "solvers/search/state/edit.h"
#include "solvers/search/state/guess.h"

/* A load or a save is shifted by at most SHORT_SHIFT supersteps with this probability, and
 * otherwise by at most LONG_SHIFT. */
static const double SHORT_SHIFT_CHANCE = 0.8;
static const int SHORT_SHIFT = 2;
static const int LONG_SHIFT = 8;

/* The probability that a load is replaced by keeping the value, where that is possible. */
static const double KEEP_CHANCE = 0.6;

/* A superstep from `low` to `high` that is close to `centre`. */
static int pick_superstep(struct search_state *state, int low, int high, int centre)
{
    assert(low <= centre && centre <= high);
    int shift = chance(state, SHORT_SHIFT_CHANCE) ? SHORT_SHIFT : LONG_SHIFT;
    low = low > centre - shift ? low : centre - shift;
    high = high < centre + shift ? high : centre + shift;
    return low + pick_below(state, high - low + 1);
}

/* Changes the arrival of the value's occurrence with this index. It leaves a copy as it is, and
 * also a kept value if memory is not limited, since evicting it could gain nothing. */
static void change_arrival(struct search_state *state, int node, int index)
{
    const struct node_value *value = &state->values[node];
    struct occurrence old = value->occurrences[index];
    int earliest = earliest_load(value, index);
    if (old.arrival == KEPT && state->memory.limited) {
        mbsp_edit_load(state, node, index,
                       guess_load_superstep(state, node, earliest, occurrence_place(&old)));
    } else if (old.arrival != LOADED) {
        return;
    } else if (occurrence_on(value, index - 1, old.processor) && chance(state, KEEP_CHANCE)) {
        mbsp_edit_keep(state, node, index);
    } else {
        int superstep = pick_superstep(state, earliest, old.superstep - 1, old.from);
        if (superstep != old.from)
            mbsp_edit_load(state, node, index, superstep);
    }
}

/* Returns a random parent of the copy's node, or NO_NODE if it has none. `index` gets the index of
 * the parent's occurrence in the copy's cell. */
static int pick_parent(struct search_state *state, struct node_copy copy, int *index)
{
    int parent = pick_node(state, mbsp_dag_parents(state->dag, copy.node));
    if (parent != NO_NODE) {
        *index = occurrence_index(&state->values[parent], copy.place);
        assert(is_occurrence_at(&state->values[parent], *index, copy.place));
    }
    return parent;
}

void mbsp_move_change_arrival(struct move *move)
{
    int index, parent = pick_parent(move->state, move->copy, &index);
    if (parent != NO_NODE)
        change_arrival(move->state, parent, index);
}

/* A load has been shifted from superstep `vacated` into the cell `entered`. This shifts a random
 * load of that cell to `vacated`, if its value can be loaded then. */
static void shift_another_load(struct search_state *state, struct place entered, int vacated)
{
    int node = pick_listed(state, &cell_at(state, entered)->loads);
    if (node == NO_NODE)
        return;
    const struct node_value *value = &state->values[node];
    int index = occurrence_index(value, (struct place){entered.processor, entered.superstep + 1});
    assert(index < value->count && value->occurrences[index].arrival == LOADED);
    if (earliest_load(value, index) <= vacated && vacated < value->occurrences[index].superstep)
        mbsp_edit_load(state, node, index, vacated);
}

/* The value `changed` has become KEPT or LOADED at the place. This looks for another value that
 * arrives there in that way, and changes its arrival. */
static void change_another_arrival(struct search_state *state, struct place place, int changed,
                                   enum arrival arrival)
{
    for (int attempt = 0; attempt < PICK_ATTEMPTS; attempt++) {
        struct node_copy user = {pick_listed(state, &cell_at(state, place)->computes), place};
        int index, node = pick_parent(state, user, &index);
        if (node != NO_NODE && node != changed &&
            state->values[node].occurrences[index].arrival == arrival) {
            change_arrival(state, node, index);
            return;
        }
    }
}

void mbsp_move_trade_arrivals(struct move *move)
{
    struct search_state *state = move->state;
    int index, parent = pick_parent(state, move->copy, &index);
    if (parent == NO_NODE)
        return;
    struct occurrence before = state->values[parent].occurrences[index];
    change_arrival(state, parent, index);
    struct occurrence after = state->values[parent].occurrences[index];
    if (state->journal.count == 0)
        return;

    if (before.arrival == LOADED && after.arrival == LOADED)
        shift_another_load(state, (struct place){after.processor, after.from}, before.from);
    else
        change_another_arrival(state, move->copy.place, parent, after.arrival);
}

/* Shifts all earlier loads of the value to `superstep`. If a use cannot wait that long, the move is
 * abandoned. */
static void postpone_loads(struct search_state *state, int node, int superstep)
{
    const struct node_value *value = &state->values[node];
    for (int i = 0; i < value->count; i++) {
        const struct occurrence *occurrence = &value->occurrences[i];
        if (occurrence->arrival != LOADED || occurrence->from >= superstep)
            continue;
        if (occurrence->superstep > superstep)
            mbsp_edit_load(state, node, i, superstep);
        else
            state->abandoned = true;
    }
}

void mbsp_move_shift_save(struct move *move)
{
    struct search_state *state = move->state;
    struct node_copy copy = move->copy;
    const struct node_value *value = &state->values[copy.node];
    if (value->save_superstep == NEVER)
        return;
    struct place old = {value->save_processor, value->save_superstep}, target = copy.place;
    int centre = old.superstep > target.superstep ? old.superstep : target.superstep;
    target.superstep = pick_superstep(state, target.superstep, state->supersteps - 1, centre);
    if (same_place(target, old))
        return;

    mbsp_edit_cancel_save(state, copy.node);
    postpone_loads(state, copy.node, target.superstep);
    mbsp_edit_save(state, copy.node, target);
}
