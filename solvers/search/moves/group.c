/* A group is a computation of a node with the ancestors that move with it. Gathering is a
 * breadth-first search from the first member through the parents. Each value that it meets is
 * stamped with the group's number. While the stamp is current, the value's `group_uses` counts the
 * members that use it in a cell where it is computed, or says that it is a member. */
#include "solvers/search/moves/group.h"

#include "solvers/search/moves/pick.h"
#include "solvers/search/state/edit.h"

enum {
    IS_MEMBER = -1 /* in a value's `group_uses` */
};

/* Whether the value can get to the place without being computed again. */
static bool can_reach(const struct node_value *value, struct place place)
{
    if (value->save_superstep < place.superstep)
        return true;
    const struct occurrence *end = value->occurrences + value->count;
    for (const struct occurrence *copy = value->occurrences; copy < end; copy++)
        if (copy->arrival == COMPUTED &&
            copy->superstep < place.superstep + (copy->processor == place.processor))
            return true;
    return false;
}

/* In how many cells the value would be used too early, if it were computed only at the place. */
static int count_early_uses(const struct node_value *value, struct place place)
{
    int early = 0;
    const struct occurrence *end = value->occurrences + value->count;
    for (const struct occurrence *use = value->occurrences; use < end; use++)
        early +=
            use->uses > 0 && use->superstep < place.superstep + (use->processor != place.processor);
    return early;
}

/* Counts one member's use of a parent, and decides whether the ancestor policy takes that parent
 * along. `parent.place` is the member's old cell. Only a parent that is computed there is taken,
 * and it is private once the members account for all its uses there. */
static bool policy_takes(const struct move_group *group, struct move *move, struct node_copy parent)
{
    struct node_value *value = &move->state->values[parent.node];
    if (move->ancestors == ANCESTORS_REQUIRED)
        return false;
    const struct occurrence *old = find_occurrence(value, parent.place);
    if (!old || old->arrival != COMPUTED)
        return false;
    bool is_private = ++value->group_uses == old->uses;

    /* A private parent relocates with the group, unless that would make it late for other cells.
     * One early use is allowed, since the use in the old cell may count as one. */
    if (is_private && group->action == GROUP_RELOCATE &&
        (value->copies > 1 || count_early_uses(value, group->target) <= 1))
        return true;

    /* A private parent is duplicated with the group if it occurs in no other cell. */
    if (move->ancestors == ANCESTORS_PRIVATE)
        return is_private && group->action == GROUP_DUPLICATE && value->count == 1;

    /* ANCESTORS_CELL takes any parent that the target's processor has not had by then. */
    const struct occurrence *previous =
        occurrence_on(value, occurrence_index(value, group->target) - 1, group->target.processor);
    return !previous && !find_occurrence(value, group->target);
}

/* Returns false if the group is full, or the target's processor may not compute the node. */
static bool add_member(struct move_group *group, struct search_state *state, struct node_copy copy)
{
    if (group->count == MAX_GROUP_SIZE ||
        !mbsp_may_compute(state->instance, copy.node, group->target.processor))
        return false;
    group->members[group->count++] = copy;
    group->compute_time += mbsp_compute_time(state->instance, copy.node, group->target.processor);
    group->old_time += mbsp_compute_time(state->instance, copy.node, copy.place.processor);
    state->values[copy.node].group_stamp = state->group_stamp;
    state->values[copy.node].group_uses = IS_MEMBER;
    return true;
}

/* Adds a member's parent to the group if the policy takes it or the target requires it.
 * `parent.place` is the member's old cell. Returns false if the gathering must be given up. */
static bool consider_parent(struct move_group *group, struct move *move, struct node_copy parent)
{
    struct search_state *state = move->state;
    struct node_value *value = &state->values[parent.node];
    if (value->copies == 0) /* an input, which can be loaded anywhere */
        return true;
    if (value->group_stamp != state->group_stamp) {
        value->group_stamp = state->group_stamp;
        value->group_uses = 0;
    }
    if (value->group_uses == IS_MEMBER ||
        (value->copies > 1 && is_computed_at(state, parent.node, group->target)))
        return true;
    if (policy_takes(group, move, parent) &&
        mbsp_may_compute(state->instance, parent.node, group->target.processor))
        return add_member(group, state, parent);
    if (can_reach(value, group->target))
        return true;
    if (!is_computed_at(state, parent.node, parent.place))
        parent = pick_copy(state, parent.node);
    return move->repair_budget-- > 0 && add_member(group, state, parent);
}

bool mbsp_group_gather(struct move_group *group, struct move *move, struct node_copy copy,
                       struct place target, enum group_action action)
{
    struct search_state *state = move->state;
    const struct node_value *value = &state->values[copy.node];
    assert(has_place(state, target) && value->copies > 0);
    if (action == GROUP_RELOCATE && value->copies == 1 &&
        count_early_uses(value, target) > move->repair_budget)
        return false;

    group->action = action;
    group->target = target;
    group->compute_time = group->old_time = 0;
    group->count = 0;
    state->group_stamp++;
    if (!add_member(group, state, copy))
        return false;
    int changes = 0; /* an estimate: each member and each of its parents changes in two cells */
    for (int i = 0; i < group->count; i++) {
        struct node_copy member = group->members[i];
        struct mbsp_nodes parents = mbsp_dag_parents(state->dag, member.node);
        changes += 2 * (parents.count + 1);
        if (changes > state->journal.limit)
            return false;
        for (int k = 0; k < parents.count; k++)
            if (!consider_parent(group, move, (struct node_copy){parents.at[k], member.place}))
                return false;
    }
    return true;
}

void mbsp_group_apply(const struct move_group *group, struct search_state *state)
{
    assert(group->count > 0);
    for (int i = 0; i < group->count && !state->abandoned; i++) {
        struct node_copy member = group->members[i];
        mbsp_edit_add_copy(state, member.node, group->target);
        const struct occurrence *old = find_occurrence(&state->values[member.node], member.place);
        bool leaves = group->action == GROUP_RELOCATE && old && (i == 0 || old->uses == 0);
        if (leaves || !state->instance->recompute)
            mbsp_edit_remove_copy(state, member.node, member.place);
    }
}
