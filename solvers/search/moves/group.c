#include "solvers/search/moves/group.h"

#include "solvers/search/plan/edit.h"

enum {
    MEMBER = -1 /* in a value's `claims` */
};

/* Whether the value can get to the place without being computed anew. */
static bool can_reach(const struct value *value, struct place place)
{
    if (value->save_superstep < place.superstep)
        return true;
    for (const struct touch *touch = value->touches; touch < value->touches + value->count; touch++)
        if (touch->arrival == COMPUTED &&
            touch->superstep < place.superstep + (touch->processor == place.processor))
            return true;
    return false;
}

/* How many of the value's touches would come too early for an only copy at the place. */
static int count_early_uses(const struct value *value, struct place place)
{
    int early = 0;
    for (const struct touch *touch = value->touches; touch < value->touches + value->count; touch++)
        early += touch->uses > 0 &&
                 touch->superstep < place.superstep + (touch->processor != place.processor);
    return early;
}

static bool wants_escort(const struct group *group, struct move *move, struct copy parent)
{
    struct plan *plan = move->plan;
    struct value *value = &plan->values[parent.node];
    const struct touch *old = find_touch(plan, parent.node, parent.place);
    if (move->escort == ESCORT_NONE || !old || old->arrival != COMPUTED)
        return false;
    if (++value->claims == old->uses && group->leaves &&
        (value->copies > 1 || count_early_uses(value, group->target) <= 1))
        return true;
    if (move->escort == ESCORT_PRIVATE)
        return !group->leaves && value->claims == old->uses && value->count == 1;
    const struct touch *previous =
        touch_on(value, touch_index(value, group->target) - 1, group->target.processor);
    return !previous && !find_touch(plan, parent.node, group->target);
}

static bool enlist(struct group *group, struct plan *plan, struct copy copy)
{
    if (group->count == MAX_GROUP)
        return false;
    group->members[group->count++] = copy;
    group->work += plan->dag->work[copy.node];
    plan->values[copy.node].seen = plan->cells.visit;
    plan->values[copy.node].claims = MEMBER;
    return true;
}

static bool consider_parent(struct group *group, struct move *move, struct copy parent)
{
    struct plan *plan = move->plan;
    struct value *value = &plan->values[parent.node];
    if (value->copies == 0)
        return true;
    if (value->seen != plan->cells.visit) {
        value->seen = plan->cells.visit;
        value->claims = 0;
    }
    if (value->claims == MEMBER ||
        (value->copies > 1 && is_computed_at(plan, parent.node, group->target)))
        return true;
    if (wants_escort(group, move, parent))
        return enlist(group, plan, parent);
    if (can_reach(value, group->target))
        return true;
    if (!is_computed_at(plan, parent.node, parent.place))
        parent = pick_copy(plan, parent.node);
    return move->remedies-- > 0 && enlist(group, plan, parent);
}

bool mbsp_group_gather(struct group *group, struct move *move, struct copy copy,
                       struct place target, bool leaves)
{
    struct plan *plan = move->plan;
    const struct value *value = &plan->values[copy.node];
    if (leaves && value->copies == 1 && count_early_uses(value, target) > move->remedies)
        return false;

    group->target = target;
    group->leaves = leaves;
    group->work = 0;
    group->count = 0;
    begin_backward_walk(plan);
    enlist(group, plan, copy);
    int changes = 0;
    for (int i = 0; i < group->count; i++) {
        struct copy member = group->members[i];
        struct mbsp_nodes parents = mbsp_dag_parents(plan->dag, member.node);
        changes += 2 * (parents.count + 1);
        if (changes > plan->change_limit)
            return false;
        for (int k = 0; k < parents.count; k++)
            if (!consider_parent(group, move, (struct copy){parents.at[k], member.place}))
                return false;
    }
    return true;
}

void mbsp_group_carry(const struct group *group, struct plan *plan)
{
    for (int i = 0; i < group->count && !plan->abandoned; i++) {
        struct copy member = group->members[i];
        mbsp_edit_add_copy(plan, member.node, group->target);
        const struct touch *old = find_touch(plan, member.node, member.place);
        if (!plan->instance->recompute || (group->leaves && old && (i == 0 || old->uses == 0)))
            mbsp_edit_remove_copy(plan, member.node, member.place);
    }
}
