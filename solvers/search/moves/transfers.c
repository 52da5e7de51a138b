/* The moves that change when values are loaded, saved and evicted. */
#include "solvers/search/moves/move.h"
#include "solvers/search/plan/edit.h"
#include "solvers/search/plan/guess.h"

/* A superstep from `low` to `high`, mostly close to `centre`. */
static int pick_superstep(struct plan *plan, int low, int high, int centre)
{
    int reach = chance(plan, 0.8) ? 2 : 8;
    low = low > centre - reach ? low : centre - reach;
    high = high < centre + reach ? high : centre + reach;
    return low + pick_below(plan, high - low + 1);
}

/* The first superstep in which the value may be loaded for its touch at `index`. */
static int earliest_load(const struct value *value, int index)
{
    const struct touch *previous = touch_on(value, index - 1, value->touches[index].processor);
    return previous ? previous->superstep : 0;
}

/* Evicts and reloads a kept value; keeps a loaded one, or loads it at another time. */
static void change_arrival(struct plan *plan, int node, int index)
{
    const struct value *value = &plan->values[node];
    struct touch touch = value->touches[index];
    int earliest = earliest_load(value, index);
    if (touch.arrival == KEPT && plan->cells.limited) {
        mbsp_edit_load(plan, node, index,
                       mbsp_guess_load(plan, node, earliest, touch_place(&touch)));
    } else if (touch.arrival != LOADED) {
        return;
    } else if (touch_on(value, index - 1, touch.processor) && chance(plan, 0.6)) {
        mbsp_edit_keep(plan, node, index);
    } else {
        int superstep = pick_superstep(plan, earliest, touch.superstep - 1, touch.from);
        if (superstep != touch.from)
            mbsp_edit_load(plan, node, index, superstep);
    }
}

/* A parent of a node of this cell, with the index of its touch there; -1 if there is none. */
static int pick_parent(struct plan *plan, struct copy copy, int *index)
{
    int parent = pick_node(plan, mbsp_dag_parents(plan->dag, copy.node));
    if (parent >= 0)
        *index = touch_index(&plan->values[parent], copy.place);
    return parent;
}

void mbsp_move_arrival(struct move *move)
{
    struct plan *plan = move->plan;
    struct copy copy = move->copy;
    int index, parent = pick_parent(plan, copy, &index);
    if (parent >= 0)
        change_arrival(plan, parent, index);
}

/* Two changes that make room for each other, in memory or in time. */
void mbsp_move_trade_arrivals(struct move *move)
{
    struct plan *plan = move->plan;
    struct copy copy = move->copy;
    int index, parent = pick_parent(plan, copy, &index);
    if (parent < 0)
        return;
    struct touch before = plan->values[parent].touches[index];
    change_arrival(plan, parent, index);
    struct touch after = plan->values[parent].touches[index];
    if (plan->change_count == 0)
        return;

    if (before.arrival == LOADED && after.arrival == LOADED) {
        struct place slot = {after.processor, after.from};
        int other = pick_listed(plan, &cell_at(plan, slot)->loads);
        if (other < 0)
            return;
        const struct value *value = &plan->values[other];
        index = touch_index(value, (struct place){slot.processor, slot.superstep + 1});
        if (earliest_load(value, index) <= before.from &&
            before.from < value->touches[index].superstep)
            mbsp_edit_load(plan, other, index, before.from);
        return;
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        copy.node = pick_listed(plan, &cell_at(plan, copy.place)->computes);
        int other = pick_parent(plan, copy, &index);
        if (other >= 0 && other != parent &&
            plan->values[other].touches[index].arrival == after.arrival) {
            change_arrival(plan, other, index);
            return;
        }
    }
}

/* Saves the value from this copy, at some time from then on; earlier loads wait for it. */
void mbsp_move_save(struct move *move)
{
    struct plan *plan = move->plan;
    struct copy copy = move->copy;
    const struct value *value = &plan->values[copy.node];
    if (value->save_superstep == NEVER)
        return;
    struct place slot = copy.place;
    int centre = value->save_superstep > slot.superstep ? value->save_superstep : slot.superstep;
    slot.superstep = pick_superstep(plan, slot.superstep, plan->supersteps - 1, centre);
    if (same_place(slot, (struct place){value->save_processor, value->save_superstep}))
        return;

    mbsp_edit_cancel_save(plan, copy.node);
    for (int i = 0; i < value->count; i++) {
        const struct touch *touch = &value->touches[i];
        if (touch->arrival != LOADED || touch->from >= slot.superstep)
            continue;
        if (touch->superstep > slot.superstep)
            mbsp_edit_load(plan, copy.node, i, slot.superstep);
        else
            plan->abandoned = true;
    }
    mbsp_edit_save(plan, copy.node, slot);
}
