/* Repairs the values that a move has queued, each in three steps: serve its uses, add or remove its
 * save, and remove its needless copies. repair.h explains the steps. */
#include "solvers/search/state/repair.h"

#include "solvers/search/state/edit.h"
#include "solvers/search/state/guess.h"

#include <math.h>

enum {
    START_OVER = -1 /* a result of serve_uses */
};

/* The place of the value's earliest copy. Its superstep is NEVER if there is no copy. */
static struct place first_copy(const struct node_value *value)
{
    struct place first = {0, NEVER};
    for (int i = 0; i < value->count; i++)
        if (value->occurrences[i].arrival == COMPUTED &&
            value->occurrences[i].superstep < first.superstep)
            first = occurrence_place(&value->occurrences[i]);
    return first;
}

static bool has_removed_a_copy(const struct journal *journal, int node)
{
    for (int i = 0; i < journal->count; i++) {
        const struct change *change = &journal->changes[i];
        if (change->node == node && copies_added(&change->before, &change->after) < 0)
            return true;
    }
    return false;
}

/* Moves those children of the node that are computed at `from` to `to`. */
static void move_users(struct search_state *state, int node, struct place from, struct place to)
{
    assert(!same_place(from, to));
    struct mbsp_nodes children = mbsp_dag_children(state->dag, node);
    if (children.count > state->journal.limit) /* even looking at them all would take too long */
        state->abandoned = true;
    for (int i = 0; i < children.count && !state->abandoned; i++) {
        if (is_computed_at(state, children.at[i], from)) {
            mbsp_edit_add_copy(state, children.at[i], to);
            mbsp_edit_remove_copy(state, children.at[i], from);
        }
    }
}

/* Mends a use that the value cannot reach in time from its first copy, which is at `source`. */
static void mend_early_use(struct search_state *state, int node, struct place use,
                           struct place source, enum repair_policy policy)
{
    assert(use.superstep <= source.superstep);
    bool recompute = state->instance->recompute;
    if (source.superstep == NEVER || (recompute && policy == REPAIR_REPLICATE) ||
        !has_removed_a_copy(&state->journal, node)) {
        mbsp_edit_add_copy(state, node, use);
        if (!recompute && source.superstep != NEVER)
            mbsp_edit_remove_copy(state, node, source);
    } else if (policy == REPAIR_DELAY && source.superstep + 1 < state->supersteps) {
        int superstep = source.superstep + (use.processor != source.processor);
        move_users(state, node, use, (struct place){use.processor, superstep});
    } else {
        move_users(state, node, use, source);
    }
}

/* Step 1: serves each occurrence that has no arrival, or is loaded before the first copy. Returns
 * the superstep of the value's first load, or NEVER if there is none. After mending an early use it
 * returns START_OVER, and the value is at the end of the queue again. */
static int serve_uses(struct search_state *state, int node, enum repair_policy policy, int *budget)
{
    struct node_value *value = &state->values[node];
    struct place source = first_copy(value);
    int first_load = NEVER;
    for (int i = 0; i < value->count; i++) {
        const struct occurrence *occurrence = &value->occurrences[i];
        if (occurrence->arrival == UNSERVED ||
            (occurrence->arrival == LOADED && occurrence->from < source.superstep)) {
            struct place use = occurrence_place(occurrence);
            if (use.superstep > source.superstep) {
                int earliest = earliest_load(value, i);
                if (earliest < source.superstep)
                    earliest = source.superstep;
                mbsp_edit_load(state, node, i, guess_load_superstep(state, node, earliest, use));
            } else if (occurrence_on(value, i - 1, use.processor)) {
                mbsp_edit_keep(state, node, i);
            } else {
                value->queued = false;
                state->abandoned = state->abandoned || (*budget)-- <= 0;
                mend_early_use(state, node, use, source, policy);
                mbsp_edit_queue_for_repair(state, node);
                return START_OVER;
            }
            occurrence = &value->occurrences[i]; /* the edit may have moved the array */
        }
        if (occurrence->arrival == LOADED && occurrence->from < first_load)
            first_load = occurrence->from;
    }
    return first_load;
}

static bool is_used_or_kept(const struct node_value *value, int index)
{
    return value->occurrences[index].uses > 0 || is_kept_after(value, index);
}

/* Saves the value in the superstep `deadline` or before. It compares the first few supersteps from
 * each copy on, and takes the place that looks cheapest. */
static void add_save(struct search_state *state, int node, int deadline)
{
    const struct node_value *value = &state->values[node];
    struct place best = {0, 0};
    double least = INFINITY;
    for (int i = 0; i < value->count; i++) {
        if (value->occurrences[i].arrival != COMPUTED)
            continue;
        struct place place = occurrence_place(&value->occurrences[i]);
        /* A copy that nothing else needs would be removed, so saving from it costs its time too. */
        double copy_time = is_used_or_kept(value, i)
                               ? 0
                               : mbsp_compute_time(state->instance, node, place.processor);
        for (int tried = 0; tried < GUESS_SUPERSTEPS && place.superstep <= deadline; tried++) {
            double energy = copy_time + guess_transfer_energy(state, node, PHASE_SAVE, place);
            if (energy < least) {
                least = energy;
                best = place;
            }
            place.superstep++;
        }
    }
    assert(least < INFINITY);
    mbsp_edit_save(state, node, best);
}

/* Step 2. Returns false if it removed a save that was needless or too late. That can change the
 * value's loads, so steps 1 and 2 must be repeated. */
static bool repair_save(struct search_state *state, int node, int first_load)
{
    int saved = state->values[node].save_superstep;
    bool needed = first_load != NEVER || mbsp_dag_children(state->dag, node).count == 0;
    if (saved != NEVER && (!needed || saved > first_load)) {
        mbsp_edit_cancel_save(state, node);
        return false;
    }
    if (saved == NEVER && needed)
        add_save(state, node, first_load == NEVER ? state->supersteps - 1 : first_load);
    return true;
}

/* Step 3. */
static void remove_needless_copies(struct search_state *state, int node)
{
    const struct node_value *value = &state->values[node];
    for (int i = value->count - 1; i >= 0; i--) {
        const struct occurrence *occurrence = &value->occurrences[i];
        if (occurrence->arrival == COMPUTED && !occurrence->saves && !is_used_or_kept(value, i))
            mbsp_edit_remove_copy(state, node, occurrence_place(occurrence));
    }
}

static void repair_value(struct search_state *state, int node, enum repair_policy policy,
                         int *budget)
{
    /* Two cases cannot be repaired. An input is queued only for a use in superstep 0, before any
     * load. And an output without a copy has no use that would tell where to compute it. */
    struct node_value *value = &state->values[node];
    if (mbsp_dag_is_input(state->dag, node) ||
        (value->copies == 0 && mbsp_dag_children(state->dag, node).count == 0)) {
        state->abandoned = true;
        return;
    }
    int first_load;
    do {
        first_load = serve_uses(state, node, policy, budget);
        if (first_load == START_OVER || state->abandoned)
            return;
    } while (!repair_save(state, node, first_load));
    assert(state->abandoned || value->save_superstep <= first_load);
    value->queued = false;
    remove_needless_copies(state, node);
}

bool mbsp_repair(struct search_state *state, enum repair_policy policy, int budget)
{
    for (int next = 0; next < state->repair_count && !state->abandoned; next++)
        repair_value(state, state->repair_queue[next], policy, &budget);
    return !state->abandoned;
}
