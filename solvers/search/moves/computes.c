/* The search's moves that change where, how often and in what order nodes are computed. A copy is
 * one computation of a node, and a cell is one processor in one superstep. */
#include "solvers/search/moves/computes.h"

#include "solvers/search/moves/group.h"
#include "solvers/search/moves/pick.h"
#include "solvers/search/state/edit.h"

#include <math.h>

/* The probability of each step from a node to its only child, before a relocation or a swap. */
static const double DESCEND_CHANCE = 0.3;

/* A draw from 0 to 1 selects the kind of target cell. It is the first kind whose bound is above the
 * draw, and otherwise a random processor. */
static const double OWN_OCCURRENCE_BOUND = 0.2;     /* where the node's value occurs */
static const double PARENT_OCCURRENCE_BOUND = 0.55; /* where a parent's value occurs */
static const double SAME_PROCESSOR_BOUND = 0.75;    /* earlier or later on the same processor */

/* The probability that only the processor of such an occurrence is taken, and not its superstep. */
static const double OWN_PROCESSOR_ONLY_CHANCE = 0.4;
static const double PARENT_PROCESSOR_ONLY_CHANCE = 0.5;

/* The probability that a target on the same processor is two supersteps away, and not one. */
static const double TWO_SUPERSTEPS_CHANCE = 0.15;

/* The probability that a target on a random processor is also one superstep earlier or later. */
static const double OTHER_SUPERSTEP_CHANCE = 0.3;

/* Of a value with at most this many occurrences, any one counts as near. */
static const int FEW_OCCURRENCES = 4;

/* The probability that a value is recomputed one superstep before the cell that needs it. */
static const double RECOMPUTE_EARLY_CHANCE = 0.25;

/* The probability that a value with at most FEW_LOADS loads is recomputed in place of them all. */
static const double REPLACE_ALL_LOADS_CHANCE = 0.3;
static const int FEW_LOADS = 4;

/* The probability, after each removal of a copy, that another one is removed. */
static const double REMOVE_ANOTHER_CHANCE = 0.3;

/* The probability that two cells of the same superstep exchange their computes. */
static const double EXCHANGE_CELLS_CHANCE = 0.7;

/* A cell is moved as a whole only if the move may make this many changes for each of its nodes. */
static const int CHANGES_PER_MOVED_NODE = 8;

/* Under the synchronous cost, a cell is reordered only if it may fill this part of its memory. */
static const double REORDER_FULLNESS = 0.8;

/* If the sources are loaded, nothing can be computed in superstep 0. */
static int first_compute_superstep(const struct search_state *state)
{
    return state->dag->sources == MBSP_SOURCES_LOAD ? 1 : 0;
}

/* A node with one child, in the same cell, moves well together with that child. So if the move
 * takes ancestors along, it sometimes starts from the child instead, or from the child's child. */
static struct node_copy pick_group_root(const struct move *move, struct node_copy copy)
{
    struct search_state *state = move->state;
    if (move->ancestors == ANCESTORS_REQUIRED)
        return copy;
    for (;;) {
        struct mbsp_nodes children = mbsp_dag_children(state->dag, copy.node);
        if (children.count != 1 || !chance(state, DESCEND_CHANCE) ||
            !is_computed_at(state, children.at[0], copy.place))
            return copy;
        copy.node = children.at[0];
    }
}

/* The place of a random occurrence of the value. If it has many, only the processor is random, and
 * the result is one of the two occurrences that lie around `superstep` in the sorted array. */
static struct place pick_occurrence_near(struct search_state *state, int node, int superstep)
{
    const struct node_value *value = &state->values[node];
    int index = pick_below(state, value->count);
    if (value->count > FEW_OCCURRENCES) {
        int processor = value->occurrences[index].processor;
        index = occurrence_index(value, (struct place){processor, superstep});
        if (index == value->count || (index > 0 && toss_coin(state)))
            index--;
    }
    return occurrence_place(&value->occurrences[index]);
}

/* A candidate for the copy's new place. Its superstep may be out of range. */
static struct place draw_target(struct search_state *state, struct node_copy copy)
{
    struct place target = copy.place;
    double draw = mbsp_random_unit(&state->random);
    int parent = pick_node(state, mbsp_dag_parents(state->dag, copy.node));
    if (draw < OWN_OCCURRENCE_BOUND) {
        target = pick_occurrence_near(state, copy.node, copy.place.superstep);
        if (chance(state, OWN_PROCESSOR_ONLY_CHANCE))
            target.superstep = copy.place.superstep;
    } else if (draw < PARENT_OCCURRENCE_BOUND && parent != NO_NODE) {
        target = pick_occurrence_near(state, parent, copy.place.superstep);
        if (chance(state, PARENT_PROCESSOR_ONLY_CHANCE))
            target.superstep = copy.place.superstep;
    } else if (draw < SAME_PROCESSOR_BOUND) {
        int direction = toss_coin(state) ? 1 : -1;
        target.superstep += direction * (chance(state, TWO_SUPERSTEPS_CHANCE) ? 2 : 1);
    } else {
        target.processor = pick_below(state, state->processors);
        if (chance(state, OTHER_SUPERSTEP_CHANCE))
            target.superstep += toss_coin(state) ? 1 : -1;
    }
    return target;
}

/* Picks another cell in which the copy could be computed. Returns false if it finds none. */
static bool pick_target(struct search_state *state, struct node_copy copy, struct place *target)
{
    for (int attempt = 0; attempt < PICK_ATTEMPTS; attempt++) {
        *target = draw_target(state, copy);
        if (target->superstep >= first_compute_superstep(state) &&
            target->superstep < state->supersteps && !same_place(*target, copy.place))
            return true;
    }
    return false;
}

/* Whether moving this much compute time between the cells lengthens the target's compute phase by
 * more than the move allows, with no gain in sight. A gain is in sight if the old cell is overfull,
 * or is the slowest of another superstep. The asynchronous cost has no such quick test. */
static bool is_hopeless(const struct move *move, struct place from, struct place to, double time)
{
    const struct search_state *state = move->state;
    if (state->cost_model == MBSP_COST_ASYNC || memory_at(state, from)->usage.excess > 0)
        return false;
    bool may_shorten =
        from.superstep != to.superstep && phase_overrun(&state->cost, from, PHASE_COMPUTE, 0) >= 0;
    return !may_shorten && phase_overrun(&state->cost, to, PHASE_COMPUTE, time) > move->max_overrun;
}

void mbsp_move_relocate(struct move *move)
{
    struct search_state *state = move->state;
    struct node_copy copy = pick_group_root(move, move->copy);
    struct place target;
    struct move_group group;
    if (pick_target(state, copy, &target) &&
        mbsp_group_gather(&group, move, copy, target, GROUP_RELOCATE) &&
        !is_hopeless(move, copy.place, target, group.compute_time))
        mbsp_group_apply(&group, state);
}

void mbsp_move_swap(struct move *move)
{
    struct search_state *state = move->state;
    struct node_copy copy = pick_group_root(move, move->copy);
    struct place target;
    struct move_group there, back;
    if (!pick_target(state, copy, &target) ||
        !mbsp_group_gather(&there, move, copy, target, GROUP_RELOCATE))
        return;

    int repair_budget = move->repair_budget;
    for (int attempt = 0; attempt < PICK_ATTEMPTS; attempt++) {
        struct node_copy other = {pick_listed(state, &cell_at(state, target)->computes), target};
        if (other.node == NO_NODE || other.node == copy.node)
            return;
        move->repair_budget = repair_budget;
        other = pick_group_root(move, other);
        if (!mbsp_group_gather(&back, move, other, copy.place, GROUP_RELOCATE))
            continue;
        if (!is_hopeless(move, copy.place, target, there.compute_time - back.old_time) &&
            !is_hopeless(move, target, copy.place, back.compute_time - there.old_time)) {
            mbsp_group_apply(&there, state);
            mbsp_group_apply(&back, state);
            return;
        }
    }
}

static void duplicate_at(struct move *move, struct place target)
{
    struct move_group group;
    if (mbsp_group_gather(&group, move, move->copy, target, GROUP_DUPLICATE))
        mbsp_group_apply(&group, move->state);
}

void mbsp_move_recompute(struct move *move)
{
    struct search_state *state = move->state;
    const struct node_value *value = &state->values[move->copy.node];
    assert(state->instance->recompute);
    if (value->count == value->copies)
        return;
    int index = pick_below(state, value->count);
    while (value->occurrences[index].arrival == COMPUTED)
        index = (index + 1) % value->count;
    struct place target = occurrence_place(&value->occurrences[index]);
    if (target.superstep > first_compute_superstep(state) && chance(state, RECOMPUTE_EARLY_CHANCE))
        target.superstep--;
    duplicate_at(move, target);

    /* The value's save can go only with its last load, so it may pay to replace all of them. */
    if (state->journal.count > 0 && value->loads <= FEW_LOADS &&
        chance(state, REPLACE_ALL_LOADS_CHANCE))
        for (int i = 0; i < value->count && !state->abandoned; i++)
            if (value->occurrences[i].arrival == LOADED)
                duplicate_at(move, occurrence_place(&value->occurrences[i]));
}

void mbsp_move_remove_copy(struct move *move)
{
    struct search_state *state = move->state;
    const struct node_value *value = &state->values[move->copy.node];
    if (value->copies < 2)
        return;
    mbsp_edit_remove_copy(state, move->copy.node, move->copy.place);
    while (value->copies > 1 && !state->abandoned && chance(state, REMOVE_ANOTHER_CHANCE))
        mbsp_edit_remove_copy(state, move->copy.node, pick_copy(state, move->copy.node).place);
}

void mbsp_move_whole_cell(struct move *move)
{
    struct search_state *state = move->state;
    struct place places[2] = {move->copy.place};
    if (!pick_target(state, move->copy, &places[1]))
        return;
    bool exchanges =
        places[0].superstep == places[1].superstep && chance(state, EXCHANGE_CELLS_CHANCE);
    int sides = exchanges ? 2 : 1;
    for (int side = 0; side < sides; side++)
        if (cell_at(state, places[side])->computes.count >
            state->journal.limit / CHANGES_PER_MOVED_NODE)
            return;

    /* The lists show the cells as they were before the move, so no node is moved twice. In an
     * exchange, a node that both cells compute stays in both. */
    for (int side = 0; side < sides; side++) {
        const struct node_list *computes = &cell_at(state, places[side])->computes;
        for (int i = 0; i < computes->count; i++) {
            if (exchanges && is_computed_at(state, computes->at[i], places[!side]))
                continue;
            mbsp_edit_add_copy(state, computes->at[i], places[!side]);
            mbsp_edit_remove_copy(state, computes->at[i], places[side]);
        }
    }
}

/* The order of computation affects the peak of a cell's memory use. Under the asynchronous cost it
 * also decides which of the cell's saves ends first. */
static bool order_matters(const struct search_state *state, struct place place)
{
    const struct cell_memory *memory = memory_at(state, place);
    return state->cost_model == MBSP_COST_ASYNC ||
           memory->usage.held + memory->usage.rise > REORDER_FULLNESS * memory->capacity;
}

void mbsp_move_reorder(struct move *move)
{
    struct search_state *state = move->state;
    struct node_copy copy = move->copy;
    const struct node_list *computes = &cell_at(state, copy.place)->computes;
    struct mbsp_nodes parents = mbsp_dag_parents(state->dag, copy.node);
    struct mbsp_nodes children = mbsp_dag_children(state->dag, copy.node);
    if (!order_matters(state, copy.place) || computes->count < 2 ||
        children.count > state->journal.limit)
        return;

    /* The new key must lie strictly between the parents' keys and the children's. An import gives
     * keys from -1 to below the number of nodes, so the outer bounds leave room. */
    double low = -1, high = 2.0 * state->dag->node_count;
    for (int i = 0; i < parents.count; i++)
        low = state->keys[parents.at[i]] > low ? state->keys[parents.at[i]] : low;
    for (int i = 0; i < children.count; i++)
        high = state->keys[children.at[i]] < high ? state->keys[children.at[i]] : high;

    /* It is within 1 of the key of a random node of the cell, or else just inside the bounds. */
    double draw = mbsp_random_unit(&state->random);
    double key = state->keys[pick_listed(state, computes)] + 2 * draw - 1;
    double inset = draw * fmin(1, high - low);
    if (key <= low)
        key = low + inset;
    else if (key >= high)
        key = high - inset;
    if (low < key && key < high)
        mbsp_edit_set_key(state, copy.node, key);
}
