/* Keeps each cell's lists of computes, saves and loads in step with the values' occurrences, by
 * following the changes in a move's journal forwards or backwards. */
#include "solvers/search/state/cells.h"

#include "core/array.h"

#include <string.h>

/* The other side of a change that adds an occurrence to the lists, or takes it out of them. */
static const struct occurrence NOTHING = {.arrival = ABSENT};

bool mbsp_cells_init(struct cells *cells)
{
    assert(cells->processors > 0 && cells->supersteps > 0 && !cells->all);
    cells->count = (size_t)cells->processors * (size_t)cells->supersteps;
    cells->all = mbsp_array(cells->count, sizeof *cells->all);
    return cells->all != NULL;
}

void mbsp_cells_release(struct cells *cells)
{
    free(cells->all);
    *cells = (struct cells){0};
}

static void insert_at(struct cells *cells, struct node_list *list, int index, int node)
{
    assert(index >= 0 && index <= list->count);
    if (list->count == list->capacity) {
        int *grown = mbsp_arena_grow(cells->arena, list->at, &list->capacity, sizeof *grown);
        if (!grown)
            return;
        list->at = grown;
    }
    if (index < list->count)
        memmove(list->at + index + 1, list->at + index,
                (size_t)(list->count - index) * sizeof node);
    list->at[index] = node;
    list->count++;
}

/* The index of the first node in a sorted list whose key is not below that of `node`. */
static int find_by_key(const struct cells *cells, const struct node_list *list, int node)
{
    double key = cells->keys[node];
    int low = 0, count = list->count;
    for (; count > 1; count -= count / 2)
        low += cells->keys[list->at[low + count / 2 - 1]] < key ? count / 2 : 0;
    return low + (count == 1 && cells->keys[list->at[low]] < key);
}

/* Inserts the node into a sorted list if it should be `present`, and otherwise removes it. */
static void update_sorted(struct cells *cells, struct node_list *list, int node, bool present)
{
    int index = find_by_key(cells, list, node);
    if (present) {
        insert_at(cells, list, index, node);
        return;
    }
    while (index < list->count && list->at[index] != node) /* other nodes may have the same key */
        index++;
    assert(index < list->count || cells->arena->out_of_memory);
    if (index < list->count)
        memmove(list->at + index, list->at + index + 1,
                (size_t)(--list->count - index) * sizeof node);
}

/* The list that holds the load for an occurrence. It belongs to an earlier cell. */
static struct node_list *loads_for(const struct cells *cells, const struct occurrence *occurrence)
{
    assert(occurrence->arrival == LOADED);
    return &cells_at(cells, (struct place){occurrence->processor, occurrence->from})->loads;
}

static void add_load(struct cells *cells, int node, const struct occurrence *occurrence)
{
    struct node_list *loads = loads_for(cells, occurrence);
    insert_at(cells, loads, loads->count, node);
}

static void remove_load(struct cells *cells, int node, const struct occurrence *occurrence)
{
    struct node_list *loads = loads_for(cells, occurrence);
    for (int i = loads->count - 1; i >= 0; i--) {
        if (loads->at[i] == node) {
            loads->at[i] = loads->at[--loads->count];
            return;
        }
    }
    assert(cells->arena->out_of_memory);
}

/* Updates the lists for one change to an occurrence of the node. */
static void apply_change(struct cells *cells, int node, const struct occurrence *before,
                         const struct occurrence *after)
{
    bool arrival_changes = !same_arrival(before, after);
    if (!arrival_changes && before->saves == after->saves)
        return;
    const struct occurrence *existing = after->arrival == ABSENT ? before : after;
    struct cell *cell = cells_at(cells, occurrence_place(existing));
    if (copies_added(before, after) != 0)
        update_sorted(cells, &cell->computes, node, after->arrival == COMPUTED);
    if (before->saves != after->saves)
        update_sorted(cells, &cell->saves, node, after->saves);
    if (arrival_changes && before->arrival == LOADED)
        remove_load(cells, node, before);
    if (arrival_changes && after->arrival == LOADED)
        add_load(cells, node, after);
}

static void add_to_lists(struct cells *cells, int node)
{
    const struct node_value *value = &cells->values[node];
    for (int i = 0; i < value->count; i++)
        apply_change(cells, node, &NOTHING, &value->occurrences[i]);
}

static void remove_from_lists(struct cells *cells, int node)
{
    const struct node_value *value = &cells->values[node];
    for (int i = 0; i < value->count; i++)
        apply_change(cells, node, &value->occurrences[i], &NOTHING);
}

void mbsp_cells_fill(struct cells *cells, const int *order, int node_count)
{
    for (int i = 0; i < node_count; i++) {
        assert(i == 0 || cells->keys[order[i - 1]] <= cells->keys[order[i]]);
        add_to_lists(cells, order[i]);
    }
}

/* Exchanges the rekeyed node's key with the journal's, so a second call undoes the first. */
static void exchange_key(struct cells *cells, struct journal *journal)
{
    int node = journal->rekeyed;
    remove_from_lists(cells, node);
    double old_key = cells->keys[node];
    cells->keys[node] = journal->new_key;
    journal->new_key = old_key;
    add_to_lists(cells, node);
}

void mbsp_cells_apply_move(struct cells *cells, struct journal *journal)
{
    for (int i = 0; i < journal->count; i++) {
        const struct change *change = &journal->changes[i];
        apply_change(cells, change->node, &change->before, &change->after);
    }
    if (journal->rekeyed != NO_NODE)
        exchange_key(cells, journal);
}

void mbsp_cells_undo_move(struct cells *cells, struct journal *journal)
{
    if (journal->rekeyed != NO_NODE)
        exchange_key(cells, journal);
    for (int i = journal->count - 1; i >= 0; i--) {
        const struct change *change = &journal->changes[i];
        apply_change(cells, change->node, &change->after, &change->before);
    }
}
