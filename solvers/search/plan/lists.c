#include "solvers/search/plan/lists.h"

#include <string.h>

static void insert_at(struct plan *plan, struct list *list, int index, int node)
{
    if (list->count == list->capacity) {
        int *grown = mbsp_arena_grow(&plan->arena, list->at, &list->capacity, sizeof *grown);
        if (!grown) {
            plan->out_of_memory = true;
            return;
        }
        list->at = grown;
    }
    if (index < list->count)
        memmove(list->at + index + 1, list->at + index,
                (size_t)(list->count - index) * sizeof node);
    list->at[index] = node;
    list->count++;
}

/* The index of the first node whose key is not below that of `node`. */
static int find_by_key(const struct plan *plan, const struct list *list, int node)
{
    double key = plan->keys[node];
    int low = 0, count = list->count;
    for (; count > 1; count -= count / 2)
        low += plan->keys[list->at[low + count / 2 - 1]] < key ? count / 2 : 0;
    return low + (count == 1 && plan->keys[list->at[low]] < key);
}

static void update_by_key(struct plan *plan, struct list *list, int node, bool present)
{
    int index = find_by_key(plan, list, node);
    if (present) {
        insert_at(plan, list, index, node);
        return;
    }
    while (index < list->count && list->at[index] != node) /* past equal keys */
        index++;
    if (index < list->count)
        memmove(list->at + index, list->at + index + 1,
                (size_t)(--list->count - index) * sizeof node);
}

static struct list *loads_of(const struct plan *plan, const struct touch *touch)
{
    return &cell_at(plan, (struct place){touch->processor, touch->from})->loads;
}

static void remove_load(struct list *loads, int node)
{
    for (int i = loads->count - 1; i >= 0; i--) {
        if (loads->at[i] == node) {
            loads->at[i] = loads->at[--loads->count];
            return;
        }
    }
}

void mbsp_lists_apply(struct plan *plan, int node, const struct touch *before,
                      const struct touch *after)
{
    bool same_arrival = before->arrival == after->arrival && before->from == after->from;
    if (same_arrival && before->saves == after->saves)
        return;
    const struct touch *present = after->arrival == ABSENT ? before : after;
    struct cell *cell = cell_at(plan, touch_place(present));
    if ((before->arrival == COMPUTED) != (after->arrival == COMPUTED))
        update_by_key(plan, &cell->computes, node, after->arrival == COMPUTED);
    if (before->saves != after->saves)
        update_by_key(plan, &cell->saves, node, after->saves);
    if (!same_arrival && before->arrival == LOADED)
        remove_load(loads_of(plan, before), node);
    if (!same_arrival && after->arrival == LOADED)
        insert_at(plan, loads_of(plan, after), loads_of(plan, after)->count, node);
}

/* Exchanges the node's key with the plan's `new_key`, so a second call undoes the first. */
static void exchange_key(struct plan *plan, int node)
{
    const struct value *value = &plan->values[node];
    const struct touch none = {.arrival = ABSENT};
    for (int i = 0; i < value->count; i++)
        mbsp_lists_apply(plan, node, &value->touches[i], &none);
    double key = plan->keys[node];
    plan->keys[node] = plan->new_key;
    plan->new_key = key;
    for (int i = 0; i < value->count; i++)
        mbsp_lists_apply(plan, node, &none, &value->touches[i]);
}

void mbsp_lists_follow_move(struct plan *plan)
{
    for (int i = 0; i < plan->change_count; i++) {
        const struct change *change = &plan->journal[i];
        mbsp_lists_apply(plan, change->value, &change->before, &change->after);
    }
    if (plan->rekeyed >= 0)
        exchange_key(plan, plan->rekeyed);
}

void mbsp_lists_undo_move(struct plan *plan)
{
    if (plan->rekeyed >= 0)
        exchange_key(plan, plan->rekeyed);
    for (int i = plan->change_count - 1; i >= 0; i--) {
        const struct change *change = &plan->journal[i];
        mbsp_lists_apply(plan, change->value, &change->after, &change->before);
    }
}
