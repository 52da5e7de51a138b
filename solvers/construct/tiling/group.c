#include "solvers/construct/tiling/group.h"

static bool is_shared(const struct group *group, int value)
{
    return list_at(group->funnels->readers, value).count > 1;
}

bool mbsp_group_init(struct group *group, const struct mbsp_dag *dag, const struct funnels *funnels,
                     struct group_limits limits)
{
    size_t nodes = (size_t)dag->node_count, count = (size_t)funnels->count;
    *group = (struct group){.dag = dag, .funnels = funnels, .limits = limits};
    group->members = mbsp_allocate(&group->memory, count, sizeof(int));
    group->values = mbsp_allocate(&group->memory, nodes, sizeof(int));
    group->has_value = mbsp_allocate(&group->memory, nodes, sizeof(bool));
    group->state = mbsp_allocate(&group->memory, count, sizeof *group->state);
    group->followers = mbsp_allocate(&group->memory, count, sizeof(int));
    for (int funnel = 0; !group->memory.failed && funnel < funnels->count; funnel++) {
        struct funnel_state *state = &group->state[funnel];
        struct mbsp_nodes operands = list_at(funnels->operands, funnel);
        state->traffic = dag->size[funnel_root(funnels, funnel)];
        for (int i = 0; i < operands.count; i++) {
            state->waiting_for += !mbsp_dag_is_input(dag, operands.at[i]);
            state->missing_shared += is_shared(group, operands.at[i]);
            state->traffic += dag->size[operands.at[i]];
        }
    }
    return !group->memory.failed;
}

void mbsp_group_release(struct group *group)
{
    mbsp_allocations_release(&group->memory);
}

/* `is_result` is 1 if the group computes the value, and 0 if it loads it. */
static void add_value(struct group *group, int value, int is_result)
{
    struct mbsp_nodes readers = list_at(group->funnels->readers, value);
    int shared = readers.count > 1;
    double size = group->dag->size[value];
    group->has_value[value] = true;
    group->values[group->totals.value_count++] = value;
    for (int i = 0; i < readers.count; i++) {
        struct funnel_state *state = &group->state[readers.at[i]];
        state->traffic -= size;
        state->missing_shared -= shared;
        state->waiting_for -= is_result;
        if (state->missing_shared == 0 && group_can_take(group, readers.at[i]))
            group->followers[group->follower_count++] = readers.at[i];
    }
}

static void add_funnel(struct group *group, int funnel)
{
    assert(group_can_take(group, funnel));
    int root = funnel_root(group->funnels, funnel);
    group->state[funnel].is_taken = true;
    group->members[group->totals.funnel_count++] = funnel;
    group->totals.nodes += list_at(group->funnels->nodes, funnel).count;
    group->totals.traffic += group->state[funnel].traffic;
    group->totals.result_size += group->dag->size[root];
    struct mbsp_nodes operands = list_at(group->funnels->operands, funnel);
    for (int i = 0; i < operands.count; i++)
        if (!group->has_value[operands.at[i]])
            add_value(group, operands.at[i], 0);
    add_value(group, root, 1);
}

/* `before` are the totals from before the addition. */
static bool has_room_for(const struct group *group, int funnel, struct group_totals before)
{
    const struct group_totals *totals = &group->totals;
    double size = group->dag->size[funnel_root(group->funnels, funnel)];
    return totals->result_size + size <= group->limits.result_size &&
           totals->funnel_count < group->limits.funnel_count &&
           totals->funnel_count - before.funnel_count < group->limits.added_count;
}

bool mbsp_group_add(struct group *group, int funnel)
{
    struct group_totals before = group->totals;
    bool fits = has_room_for(group, funnel, before);
    group->follower_count = 0;
    add_funnel(group, funnel);
    while (fits && group->follower_count > 0) {
        int follower = group->followers[--group->follower_count];
        double price =
            group->state[follower].traffic / list_at(group->funnels->nodes, follower).count;
        if (!group_can_take(group, follower) ||
            price * (group->totals.nodes - before.nodes) >= group->totals.traffic - before.traffic)
            continue;
        fits = has_room_for(group, follower, before);
        if (fits)
            add_funnel(group, follower);
    }
    return fits;
}

static void remove_values(struct group *group, int kept)
{
    while (group->totals.value_count > kept) {
        int value = group->values[--group->totals.value_count];
        struct mbsp_nodes readers = list_at(group->funnels->readers, value);
        int shared = readers.count > 1;
        double size = group->dag->size[value];
        group->has_value[value] = false;
        for (int i = 0; i < readers.count; i++) {
            group->state[readers.at[i]].traffic += size;
            group->state[readers.at[i]].missing_shared += shared;
        }
    }
}

void mbsp_group_take_back(struct group *group, struct group_totals totals)
{
    remove_values(group, totals.value_count);
    for (int k = totals.funnel_count; k < group->totals.funnel_count; k++) {
        int funnel = group->members[k];
        struct mbsp_nodes readers =
            list_at(group->funnels->readers, funnel_root(group->funnels, funnel));
        group->state[funnel].is_taken = false;
        for (int i = 0; i < readers.count; i++)
            group->state[readers.at[i]].waiting_for++;
    }
    group->totals = totals;
}

void mbsp_group_start_next(struct group *group)
{
    remove_values(group, 0);
    group->totals = (struct group_totals){0};
}
