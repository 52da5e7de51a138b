/* The edits of the search's state. Each changes the sorted array of one value's occurrences (the
 * cells where it is computed, used or saved), so that every occurrence still has a way for the
 * value to arrive. edit.h says what is left to repair. */
#include "solvers/search/state/edit.h"

#include "solvers/search/state/guess.h"

enum {
    /* The most changes that follow one call of may_edit. At most one of them is an insertion. */
    CHANGES_PER_EDIT = 3
};

static bool grow_occurrences(struct search_state *state, struct node_value *value)
{
    struct occurrence *grown =
        mbsp_arena_grow(&state->arena, value->occurrences, &value->capacity, sizeof *grown);
    if (grown)
        value->occurrences = grown;
    else
        state->abandoned = true;
    return grown != NULL;
}

/* Makes sure that the journal and the value's array have room for one edit, or abandons the move.
 * The array may move, so pointers into it must be taken afterwards. */
static inline bool may_edit(struct search_state *state, int node)
{
    assert(node >= 0 && node < state->dag->node_count);
    struct node_value *value = &state->values[node];
    if (state->journal.count + CHANGES_PER_EDIT > state->journal.limit)
        state->abandoned = true;
    return !state->abandoned && (value->count < value->capacity || grow_occurrences(state, value));
}

void mbsp_edit_queue_for_repair(struct search_state *state, int node)
{
    struct node_value *value = &state->values[node];
    if (value->queued)
        return;
    if (state->repair_count == REPAIR_QUEUE_SIZE) {
        state->abandoned = true;
        return;
    }
    value->queued = true;
    state->repair_queue[state->repair_count++] = node;
}

/* Whether a change that has just been made may have left the value with a use that nothing serves,
 * with a save that is missing or needless, or with a copy that nothing uses. */
static inline bool may_need_repair(const struct search_state *state, int node,
                                   const struct occurrence *before, const struct occurrence *after)
{
    const struct node_value *value = &state->values[node];
    if (after->arrival == UNSERVED)
        return true;
    if (value->copies == 0 && mbsp_dag_is_input(state->dag, node))
        return false; /* an input can be loaded at any time */
    if (after->arrival == LOADED && after->from < value->save_superstep)
        return true; /* the load comes before the save, or there is no save */
    if (value->copies == 1 && value->loads > 0 && value->save_superstep != NEVER)
        return false; /* a load needs the save, and the save needs the only copy */
    if (before->arrival != after->arrival)
        return before->arrival != ABSENT || after->arrival == COMPUTED; /* all but a new use */
    return after->uses == 0;
}

/* Makes one change and writes it to the journal. Every edit of an occurrence goes through here. */
static inline void make_change(struct search_state *state, int node, int index,
                               struct occurrence before, struct occurrence after)
{
    struct journal *journal = &state->journal;
    assert(journal->count < journal->limit);
    assert(has_place(state, occurrence_place(&after)));
    journal->changes[journal->count++] = (struct change){node, index, before, after};
    replace_occurrence(&state->values[node], index, &before, &after);
    if (may_need_repair(state, node, &before, &after))
        mbsp_edit_queue_for_repair(state, node);
}

static inline void set_arrival(struct search_state *state, int node, int index,
                               enum arrival arrival, int from)
{
    assert(index >= 0 && index < state->values[node].count);
    struct occurrence before = state->values[node].occurrences[index], after = before;
    after.arrival = (uint8_t)arrival;
    after.from = from;
    make_change(state, node, index, before, after);
}

/* Decides whether the value is kept or loaded for `occurrence`, a local struct. `previous` is the
 * occurrence before it on its processor, or NULL. In superstep 0 neither is possible. */
static inline void choose_arrival(struct search_state *state, int node,
                                  const struct occurrence *previous, struct occurrence *occurrence)
{
    struct place place = occurrence_place(occurrence);
    if (previous && guess_keep(state, node, previous->superstep, place)) {
        occurrence->arrival = KEPT;
        occurrence->from = previous->superstep;
    } else if (place.superstep > 0) {
        occurrence->arrival = LOADED;
        occurrence->from =
            guess_load_superstep(state, node, previous ? previous->superstep : 0, place);
    } else {
        occurrence->arrival = UNSERVED;
    }
}

/* Inserts an occurrence. If its arrival is UNSERVED, this function chooses one.
 *
 * The value may already be held in that cell, on its way to the processor's next occurrence. The
 * new occurrence can then take over the next one's arrival, and the next one must become KEPT.
 * Otherwise the next one may become KEPT as a guess, unless the new one serves only a save. */
static inline void insert_occurrence(struct search_state *state, int node, int index,
                                     struct occurrence added)
{
    assert(added.arrival == UNSERVED || added.arrival == COMPUTED || added.arrival == KEPT);
    struct node_value *value = &state->values[node];
    const struct occurrence *next = occurrence_on(value, index, added.processor);
    bool is_held = next && next->from < added.superstep;
    if (added.arrival == UNSERVED && is_held) {
        added.arrival = next->arrival;
        added.from = next->from;
    } else if (added.arrival == UNSERVED) {
        choose_arrival(state, node, occurrence_on(value, index - 1, added.processor), &added);
    }
    bool only_saves = added.saves && added.uses == 0;
    bool next_is_kept =
        is_held || (next && next->arrival != COMPUTED && !only_saves &&
                    guess_keep(state, node, added.superstep, occurrence_place(next)));
    make_change(state, node, index, bare_occurrence(occurrence_place(&added), ABSENT), added);
    if (next_is_kept)
        set_arrival(state, node, index + 1, KEPT, added.superstep);
}

/* Erases an occurrence. If the value was kept from there, the next occurrence needs a new arrival:
 * either that of the erased one, or a fresh guess. */
static inline void erase_occurrence(struct search_state *state, int node, int index)
{
    struct node_value *value = &state->values[node];
    struct occurrence erased = value->occurrences[index];
    bool next_was_kept = is_kept_after(value, index);
    make_change(state, node, index, erased, bare_occurrence(occurrence_place(&erased), ABSENT));
    if (!next_was_kept)
        return;
    struct occurrence next = value->occurrences[index];
    assert(next.processor == erased.processor && next.from == erased.superstep);
    if (erased.arrival == KEPT || (erased.arrival == LOADED && guess_load_stays(state))) {
        next.arrival = erased.arrival;
        next.from = erased.from;
    } else {
        choose_arrival(state, node, occurrence_on(value, index - 1, next.processor), &next);
    }
    make_change(state, node, index, value->occurrences[index], next);
}

/* Replaces an occurrence by `reduced`, which has lost a use, its save or its computation. If it has
 * none of the three left, the occurrence is erased instead. */
static inline void reduce_occurrence(struct search_state *state, int node, int index,
                                     struct occurrence reduced)
{
    if (reduced.uses == 0 && !reduced.saves && reduced.arrival != COMPUTED)
        erase_occurrence(state, node, index);
    else
        make_change(state, node, index, state->values[node].occurrences[index], reduced);
}

void mbsp_edit_add_use(struct search_state *state, int node, struct place place)
{
    if (!may_edit(state, node))
        return;
    struct node_value *value = &state->values[node];
    int index = occurrence_index(value, place);
    bool found = is_occurrence_at(value, index, place);
    struct occurrence used = found ? value->occurrences[index] : bare_occurrence(place, UNSERVED);
    used.uses++;
    assert(used.uses <= mbsp_dag_children(state->dag, node).count);
    if (found)
        make_change(state, node, index, value->occurrences[index], used);
    else
        insert_occurrence(state, node, index, used);
}

static inline void remove_use(struct search_state *state, int node, struct place place)
{
    if (!may_edit(state, node))
        return;
    const struct node_value *value = &state->values[node];
    int index = occurrence_index(value, place);
    assert(is_occurrence_at(value, index, place) && value->occurrences[index].uses > 0);
    struct occurrence reduced = value->occurrences[index];
    reduced.uses--;
    reduce_occurrence(state, node, index, reduced);
}

void mbsp_edit_mark_computed(struct search_state *state, int node, struct place place)
{
    assert(!mbsp_dag_is_input(state->dag, node));
    if (!may_edit(state, node))
        return;
    int index = occurrence_index(&state->values[node], place);
    if (is_occurrence_at(&state->values[node], index, place))
        set_arrival(state, node, index, COMPUTED, place.superstep);
    else
        insert_occurrence(state, node, index, bare_occurrence(place, COMPUTED));
}

void mbsp_edit_add_copy(struct search_state *state, int node, struct place place)
{
    if (is_computed_at(state, node, place))
        return;
    if (!mbsp_may_compute(state->instance, node, place.processor))
        state->abandoned = true;
    mbsp_edit_mark_computed(state, node, place);
    struct mbsp_nodes parents = mbsp_dag_parents(state->dag, node);
    for (int i = 0; i < parents.count && !state->abandoned; i++)
        mbsp_edit_add_use(state, parents.at[i], place);
}

void mbsp_edit_remove_copy(struct search_state *state, int node, struct place place)
{
    struct node_value *value = &state->values[node];
    if (!is_computed_at(state, node, place))
        return;
    /* A save on this processor, from this superstep on, may depend on the copy. */
    if (value->save_processor == place.processor && value->save_superstep >= place.superstep)
        mbsp_edit_cancel_save(state, node);
    if (!may_edit(state, node))
        return;

    int index = occurrence_index(value, place);
    struct occurrence reduced = value->occurrences[index];
    assert(reduced.arrival == COMPUTED && !reduced.saves);
    reduced.arrival = UNSERVED;
    if (reduced.uses > 0)
        choose_arrival(state, node, occurrence_on(value, index - 1, place.processor), &reduced);
    reduce_occurrence(state, node, index, reduced);
    mbsp_edit_queue_for_repair(state, node);

    struct mbsp_nodes parents = mbsp_dag_parents(state->dag, node);
    for (int i = 0; i < parents.count && !state->abandoned; i++)
        remove_use(state, parents.at[i], place);
}

void mbsp_edit_keep(struct search_state *state, int node, int index)
{
    if (!may_edit(state, node))
        return;
    const struct occurrence *all = state->values[node].occurrences;
    assert(all[index].arrival != COMPUTED);
    assert(index > 0 && all[index - 1].processor == all[index].processor);
    set_arrival(state, node, index, KEPT, all[index - 1].superstep);
}

void mbsp_edit_load(struct search_state *state, int node, int index, int superstep)
{
    if (!may_edit(state, node))
        return;
    assert(state->values[node].occurrences[index].arrival != COMPUTED);
    assert(superstep >= earliest_load(&state->values[node], index));
    set_arrival(state, node, index, LOADED, superstep);
}

void mbsp_edit_save(struct search_state *state, int node, struct place place)
{
    if (!may_edit(state, node))
        return;
    struct node_value *value = &state->values[node];
    assert(value->save_superstep == NEVER && !mbsp_dag_is_input(state->dag, node));
    int index = occurrence_index(value, place);
    bool found = is_occurrence_at(value, index, place);
    struct occurrence saving = found ? value->occurrences[index] : bare_occurrence(place, KEPT);
    saving.saves = true;
    if (found) {
        make_change(state, node, index, value->occurrences[index], saving);
    } else {
        assert(occurrence_on(value, index - 1, place.processor));
        saving.from = value->occurrences[index - 1].superstep;
        insert_occurrence(state, node, index, saving);
    }
}

void mbsp_edit_cancel_save(struct search_state *state, int node)
{
    struct node_value *value = &state->values[node];
    if (value->save_superstep == NEVER || !may_edit(state, node))
        return;
    int index =
        occurrence_index(value, (struct place){value->save_processor, value->save_superstep});
    assert(index < value->count && value->occurrences[index].saves);
    struct occurrence reduced = value->occurrences[index];
    reduced.saves = false;
    reduce_occurrence(state, node, index, reduced);
    mbsp_edit_queue_for_repair(state, node);
}

void mbsp_edit_set_key(struct search_state *state, int node, double key)
{
    assert(state->journal.rekeyed == NO_NODE && state->values[node].copies > 0);
    state->journal.rekeyed = node;
    state->journal.new_key = key;
}
