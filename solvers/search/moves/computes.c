/* The moves that change where, and in what order, nodes are computed. */
#include "solvers/search/moves/group.h"
#include "solvers/search/plan/edit.h"

#include <math.h>

static int first_compute_superstep(const struct plan *plan)
{
    return plan->dag->sources == MBSP_SOURCES_LOAD;
}

/* Goes on from a node that has one child, in the same cell, to that child: they move well as one.
 */
static struct copy climb(struct plan *plan, struct copy copy)
{
    for (;;) {
        struct mbsp_nodes children = mbsp_dag_children(plan->dag, copy.node);
        if (children.count != 1 || !chance(plan, 0.3) ||
            !is_computed_at(plan, children.at[0], copy.place))
            return copy;
        copy.node = children.at[0];
    }
}

/* A touch of the value, on any processor, that is close in time to `superstep`. */
static struct place pick_touch_near(struct plan *plan, int node, int superstep)
{
    const struct value *value = &plan->values[node];
    int index = pick_below(plan, value->count);
    if (value->count > 4) {
        index = touch_index(value, (struct place){value->touches[index].processor, superstep});
        index -= index == value->count || (index > 0 && chance(plan, 0.5));
    }
    return touch_place(&value->touches[index]);
}

/* Another place for the copy: where its value or a parent's is anyway, or just nearby. */
static bool pick_target(struct plan *plan, struct copy copy, struct place *target)
{
    int superstep = copy.place.superstep;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        double draw = mbsp_random_unit(&plan->random);
        int parent = pick_node(plan, mbsp_dag_parents(plan->dag, copy.node));
        if (draw < 0.2) {
            *target = pick_touch_near(plan, copy.node, superstep);
            if (chance(plan, 0.4))
                target->superstep = superstep;
        } else if (draw < 0.55 && parent >= 0) {
            *target = pick_touch_near(plan, parent, superstep);
            if (chance(plan, 0.5))
                target->superstep = superstep;
        } else if (draw < 0.75) {
            *target = copy.place;
            target->superstep += (chance(plan, 0.5) ? 1 : -1) * (chance(plan, 0.15) ? 2 : 1);
        } else {
            *target = (struct place){pick_below(plan, plan->processors), superstep};
            if (chance(plan, 0.3))
                target->superstep += chance(plan, 0.5) ? 1 : -1;
        }
        if (target->superstep >= first_compute_superstep(plan) &&
            target->superstep < plan->supersteps && !same_place(*target, copy.place))
            return true;
    }
    return false;
}

/* By how much more work than now the cell would lengthen its compute phase; negative for room. */
static double overhang(const struct plan *plan, struct place place, double work)
{
    size_t lane = (size_t)lane_index(place.superstep, PHASE_COMPUTE);
    return plan->ledger.times[lane * (size_t)plan->processors + (size_t)place.processor] + work -
           plan->ledger.lanes[lane].longest;
}

/* Whether moving so much work between the cells makes the compute phases too much longer. */
static bool is_hopeless(const struct move *move, struct place from, struct place to, double work)
{
    const struct plan *plan = move->plan;
    if (plan->cost_model == MBSP_COST_ASYNC || cell_at(plan, from)->usage.excess > 0)
        return false;
    bool may_shorten = from.superstep != to.superstep && overhang(plan, from, 0) >= 0;
    return !may_shorten && overhang(plan, to, work) > move->tolerance;
}

void mbsp_move_relocate(struct move *move)
{
    struct plan *plan = move->plan;
    struct copy copy = move->escort == ESCORT_NONE ? move->copy : climb(plan, move->copy);
    struct place target;
    struct group group;
    if (pick_target(plan, copy, &target) && mbsp_group_gather(&group, move, copy, target, true) &&
        !is_hopeless(move, copy.place, target, group.work))
        mbsp_group_carry(&group, plan);
}

void mbsp_move_swap(struct move *move)
{
    struct plan *plan = move->plan;
    bool climbs = move->escort != ESCORT_NONE;
    struct copy copy = climbs ? climb(plan, move->copy) : move->copy;
    struct place target;
    struct group there, back;
    if (!pick_target(plan, copy, &target) || !mbsp_group_gather(&there, move, copy, target, true))
        return;

    int remedies = move->remedies;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        struct copy other = {pick_listed(plan, &cell_at(plan, target)->computes), target};
        if (other.node < 0 || other.node == copy.node)
            return;
        move->remedies = remedies;
        if (mbsp_group_gather(&back, move, climbs ? climb(plan, other) : other, copy.place, true) &&
            !is_hopeless(move, copy.place, target, there.work - back.work) &&
            !is_hopeless(move, target, copy.place, back.work - there.work)) {
            mbsp_group_carry(&there, plan);
            mbsp_group_carry(&back, plan);
            return;
        }
    }
}

static void compute_again(struct move *move, struct place target)
{
    struct group group;
    if (mbsp_group_gather(&group, move, move->copy, target, false))
        mbsp_group_carry(&group, move->plan);
}

/* Computes a value again where it is now loaded or kept for. */
void mbsp_move_recompute(struct move *move)
{
    struct plan *plan = move->plan;
    const struct value *value = &plan->values[move->copy.node];
    if (value->count == value->copies)
        return;
    int index = pick_below(plan, value->count);
    while (value->touches[index].arrival == COMPUTED)
        index = (index + 1) % value->count;
    struct place target = touch_place(&value->touches[index]);
    if (target.superstep > first_compute_superstep(plan) && chance(plan, 0.25))
        target.superstep--;
    compute_again(move, target);

    /* The save goes only with the last load. */
    if (plan->change_count > 0 && value->loads <= 4 && chance(plan, 0.3))
        for (int i = 0; i < value->count && !plan->abandoned; i++)
            if (value->touches[i].arrival == LOADED)
                compute_again(move, touch_place(&value->touches[i]));
}

void mbsp_move_remove(struct move *move)
{
    struct plan *plan = move->plan;
    const struct value *value = &plan->values[move->copy.node];
    if (value->copies < 2)
        return;
    mbsp_edit_remove_copy(plan, move->copy.node, move->copy.place);
    while (value->copies > 1 && !plan->abandoned && chance(plan, 0.3))
        mbsp_edit_remove_copy(plan, move->copy.node, pick_copy(plan, move->copy.node).place);
}

/* Moves all of a cell's nodes to another cell, and often that cell's nodes here. */
void mbsp_move_cells(struct move *move)
{
    struct plan *plan = move->plan;
    struct place places[2] = {move->copy.place};
    if (!pick_target(plan, move->copy, &places[1]))
        return;
    int sides = places[0].superstep == places[1].superstep && chance(plan, 0.7) ? 2 : 1;
    for (int side = 0; side < sides; side++)
        if (cell_at(plan, places[side])->computes.count > plan->change_limit / 8)
            return;

    /* The lists show the cells as they were before the move. */
    for (int side = 0; side < sides; side++) {
        const struct list *computes = &cell_at(plan, places[side])->computes;
        for (int i = 0; i < computes->count; i++) {
            if (sides == 2 && is_computed_at(plan, computes->at[i], places[!side]))
                continue;
            mbsp_edit_add_copy(plan, computes->at[i], places[!side]);
            mbsp_edit_remove_copy(plan, computes->at[i], places[side]);
        }
    }
}

/* Gives the node a key next to that of another in its cell, as far as its neighbours allow. */
void mbsp_move_reorder(struct move *move)
{
    struct plan *plan = move->plan;
    struct copy copy = move->copy;
    const struct cell *cell = cell_at(plan, copy.place);
    bool matters = plan->cost_model == MBSP_COST_ASYNC ||
                   cell->usage.held + cell->usage.rise > 0.8 * plan->cells.capacity;
    struct mbsp_nodes parents = mbsp_dag_parents(plan->dag, copy.node);
    struct mbsp_nodes children = mbsp_dag_children(plan->dag, copy.node);
    if (!matters || cell->computes.count < 2 || children.count > plan->change_limit)
        return;

    double low = -1, high = 2.0 * plan->dag->node_count;
    for (int i = 0; i < parents.count; i++)
        low = plan->keys[parents.at[i]] > low ? plan->keys[parents.at[i]] : low;
    for (int i = 0; i < children.count; i++)
        high = plan->keys[children.at[i]] < high ? plan->keys[children.at[i]] : high;

    double share = mbsp_random_unit(&plan->random);
    double key = plan->keys[pick_listed(plan, &cell->computes)] + 2 * share - 1;
    double step = share * fmin(1, high - low);
    key = key <= low ? low + step : key >= high ? high - step : key;
    if (low < key && key < high) {
        plan->rekeyed = copy.node;
        plan->new_key = key;
    }
}
