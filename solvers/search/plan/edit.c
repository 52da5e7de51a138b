#include "solvers/search/plan/edit.h"

#include "solvers/search/plan/guess.h"

/* No edit below changes more touches than this, nor adds more than one. */
enum {
    CHANGES_PER_EDIT = 3
};

static inline bool may_edit(struct plan *plan, int node)
{
    struct value *value = &plan->values[node];
    if (plan->change_count + CHANGES_PER_EDIT > plan->change_limit)
        plan->abandoned = true;
    return !plan->abandoned && (value->count < value->capacity || mbsp_plan_grow(plan, value));
}

void mbsp_edit_unsettle(struct plan *plan, int node)
{
    struct value *value = &plan->values[node];
    if (value->unsettled)
        return;
    if (plan->unsettled_count == JOURNAL_SIZE) {
        plan->abandoned = true;
        return;
    }
    value->unsettled = true;
    plan->unsettled[plan->unsettled_count++] = node;
}

/* Whether the change may leave the value without a source, a save or a purpose. */
static inline bool upsets(const struct plan *plan, int node, const struct touch *before,
                          const struct touch *after)
{
    const struct value *value = &plan->values[node];
    if (after->arrival == UNSERVED)
        return true;
    if (value->copies == 0 && mbsp_dag_is_input(plan->dag, node))
        return false;
    if (after->arrival == LOADED && after->from < value->save_superstep)
        return true;
    if (value->copies == 1 && value->loads > 0 && value->save_superstep != NEVER)
        return false;
    if (before->arrival != after->arrival)
        return before->arrival != ABSENT || after->arrival == COMPUTED;
    return after->uses == 0;
}

static inline void record(struct plan *plan, int node, int index, struct touch before,
                          struct touch after)
{
    struct change *change = &plan->journal[plan->change_count++];
    *change = (struct change){node, index, before, after};
    replace_touch(&plan->values[node], index, &before, &after);
    if (upsets(plan, node, &before, &after))
        mbsp_edit_unsettle(plan, node);
}

static inline struct touch bare_touch(struct place place, enum arrival arrival)
{
    return (struct touch){.superstep = place.superstep,
                          .from = place.superstep,
                          .processor = (uint16_t)place.processor,
                          .arrival = (uint8_t)arrival};
}

static inline void set_arrival(struct plan *plan, int node, int index, enum arrival arrival,
                               int from)
{
    struct touch before = plan->values[node].touches[index], after = before;
    after.arrival = (uint8_t)arrival;
    after.from = from;
    record(plan, node, index, before, after);
}

/* Keeps or loads a value for `touch`, which follows `previous` on its processor unless NULL. */
static inline void choose_arrival(struct plan *plan, int node, const struct touch *previous,
                                  struct touch *touch)
{
    struct place place = touch_place(touch);
    if (previous && mbsp_guess_keep(plan, node, previous->superstep, place)) {
        touch->arrival = KEPT;
        touch->from = previous->superstep;
    } else if (place.superstep > 0) {
        touch->arrival = LOADED;
        touch->from = mbsp_guess_load(plan, node, previous ? previous->superstep : 0, place);
    } else {
        touch->arrival = UNSERVED;
    }
}

/* Inserts a touch whose arrival is COMPUTED, KEPT, or UNSERVED to leave that choice open. */
static inline void insert_touch(struct plan *plan, int node, int index, struct touch touch)
{
    struct value *value = &plan->values[node];
    const struct touch *next = touch_on(value, index, touch.processor);
    bool is_held = next && next->from < touch.superstep;
    if (touch.arrival == UNSERVED && is_held) {
        touch.arrival = next->arrival;
        touch.from = next->from;
    } else if (touch.arrival == UNSERVED) {
        choose_arrival(plan, node, touch_on(value, index - 1, touch.processor), &touch);
    }
    bool keep = is_held || (next && next->arrival != COMPUTED && touch.uses + !touch.saves > 0 &&
                            mbsp_guess_keep(plan, node, touch.superstep, touch_place(next)));
    record(plan, node, index, bare_touch(touch_place(&touch), ABSENT), touch);
    if (keep)
        set_arrival(plan, node, index + 1, KEPT, touch.superstep);
}

static inline void erase_touch(struct plan *plan, int node, int index)
{
    struct value *value = &plan->values[node];
    struct touch touch = value->touches[index];
    bool has_heir = is_kept_after(value, index);
    record(plan, node, index, touch, bare_touch(touch_place(&touch), ABSENT));
    if (!has_heir)
        return;
    struct touch heir = value->touches[index];
    if (touch.arrival == KEPT || (touch.arrival == LOADED && mbsp_guess_inherit(plan))) {
        heir.arrival = touch.arrival;
        heir.from = touch.from;
    } else {
        choose_arrival(plan, node, touch_on(value, index - 1, heir.processor), &heir);
    }
    record(plan, node, index, value->touches[index], heir);
}

/* Replaces a touch by one that has lost a purpose, and erases it if that was its last. */
static inline void reduce_touch(struct plan *plan, int node, int index, struct touch touch)
{
    if (touch.uses == 0 && !touch.saves && touch.arrival != COMPUTED)
        erase_touch(plan, node, index);
    else
        record(plan, node, index, plan->values[node].touches[index], touch);
}

void mbsp_edit_add_use(struct plan *plan, int node, struct place place)
{
    if (!may_edit(plan, node))
        return;
    struct value *value = &plan->values[node];
    int index = touch_index(value, place);
    bool found = is_touch_at(value, index, place);
    struct touch touch = found ? value->touches[index] : bare_touch(place, UNSERVED);
    touch.uses++;
    if (found)
        record(plan, node, index, value->touches[index], touch);
    else
        insert_touch(plan, node, index, touch);
}

static inline void remove_use(struct plan *plan, int node, struct place place)
{
    if (!may_edit(plan, node))
        return;
    int index = touch_index(&plan->values[node], place);
    struct touch touch = plan->values[node].touches[index];
    touch.uses--;
    reduce_touch(plan, node, index, touch);
}

void mbsp_edit_mark_computed(struct plan *plan, int node, struct place place)
{
    if (!may_edit(plan, node))
        return;
    int index = touch_index(&plan->values[node], place);
    if (is_touch_at(&plan->values[node], index, place))
        set_arrival(plan, node, index, COMPUTED, place.superstep);
    else
        insert_touch(plan, node, index, bare_touch(place, COMPUTED));
}

void mbsp_edit_add_copy(struct plan *plan, int node, struct place place)
{
    if (is_computed_at(plan, node, place))
        return;
    mbsp_edit_mark_computed(plan, node, place);
    struct mbsp_nodes parents = mbsp_dag_parents(plan->dag, node);
    for (int i = 0; i < parents.count && !plan->abandoned; i++)
        mbsp_edit_add_use(plan, parents.at[i], place);
}

void mbsp_edit_remove_copy(struct plan *plan, int node, struct place place)
{
    struct value *value = &plan->values[node];
    if (!is_computed_at(plan, node, place))
        return;
    if (value->save_processor == place.processor && value->save_superstep >= place.superstep)
        mbsp_edit_cancel_save(plan, node);
    if (!may_edit(plan, node))
        return;

    int index = touch_index(value, place);
    struct touch touch = value->touches[index];
    touch.arrival = UNSERVED;
    if (touch.uses > 0)
        choose_arrival(plan, node, touch_on(value, index - 1, place.processor), &touch);
    reduce_touch(plan, node, index, touch);
    mbsp_edit_unsettle(plan, node);

    struct mbsp_nodes parents = mbsp_dag_parents(plan->dag, node);
    for (int i = 0; i < parents.count && !plan->abandoned; i++)
        remove_use(plan, parents.at[i], place);
}

void mbsp_edit_keep(struct plan *plan, int node, int index)
{
    if (may_edit(plan, node))
        set_arrival(plan, node, index, KEPT, plan->values[node].touches[index - 1].superstep);
}

void mbsp_edit_load(struct plan *plan, int node, int index, int superstep)
{
    if (may_edit(plan, node))
        set_arrival(plan, node, index, LOADED, superstep);
}

void mbsp_edit_save(struct plan *plan, int node, struct place place)
{
    if (!may_edit(plan, node))
        return;
    struct value *value = &plan->values[node];
    int index = touch_index(value, place);
    bool found = is_touch_at(value, index, place);
    struct touch touch = found ? value->touches[index] : bare_touch(place, KEPT);
    touch.saves = true;
    if (found) {
        record(plan, node, index, value->touches[index], touch);
    } else {
        touch.from = value->touches[index - 1].superstep;
        insert_touch(plan, node, index, touch);
    }
}

void mbsp_edit_cancel_save(struct plan *plan, int node)
{
    struct value *value = &plan->values[node];
    if (value->save_superstep == NEVER || !may_edit(plan, node))
        return;
    int index = touch_index(value, (struct place){value->save_processor, value->save_superstep});
    struct touch touch = value->touches[index];
    touch.saves = false;
    reduce_touch(plan, node, index, touch);
    mbsp_edit_unsettle(plan, node);
}
