#include "solvers/search/plan/cells.h"

#include "core/array.h"
#include "solvers/search/plan/lists.h"

#include <math.h>

struct saved_usage {
    struct cell *cell;
    struct usage usage;
};

bool mbsp_cells_init(struct plan *plan)
{
    struct cells *cells = &plan->cells;
    double total = 0;
    for (int node = 0; node < plan->dag->node_count; node++)
        total += plan->dag->size[node];
    cells->capacity = mbsp_usable_memory(plan->instance, MBSP_ANY_PROCESSOR);
    cells->limited = total > cells->capacity;
    if (total >= 0x1p53) /* sums of whole sizes are no longer exact, so keep clear of the limit */
        cells->capacity *= 1 - 1e-9;

    cells->count = (size_t)plan->processors * (size_t)plan->supersteps;
    cells->all = mbsp_array(cells->count, sizeof *cells->all);
    cells->saved = mbsp_array(cells->count, sizeof *cells->saved);
    return cells->all && cells->saved;
}

void mbsp_cells_release(struct cells *cells)
{
    free(cells->all);
    free(cells->saved);
    *cells = (struct cells){0};
}

double mbsp_cells_measure_rise(struct plan *plan, struct place place)
{
    const double *size = plan->dag->size;
    begin_backward_walk(plan);
    const struct list *computes = &cell_at(plan, place)->computes;
    double level = 0, peak = 0;
    for (int i = computes->count - 1; i >= 0; i--) {
        int node = computes->at[i];
        struct mbsp_nodes parents = mbsp_dag_parents(plan->dag, node);
        level += is_dropped_here(plan, node, place) ? size[node] : 0;
        for (int k = 0; k < parents.count; k++)
            level += is_dropped_here(plan, parents.at[k], place) ? size[parents.at[k]] : 0;
        peak = level > peak ? level : peak;
        level -= size[node];
    }
    return peak - level;
}

static double excess_of(const struct cells *cells, double level)
{
    return level > cells->capacity ? level - cells->capacity : 0;
}

/* Measures the cell only if the quick bounds leave it in doubt. */
static void update_excess(struct plan *plan, struct cell *cell)
{
    struct usage *usage = &cell->usage;
    if (!usage->exact && usage->made < usage->rise)
        usage->rise = usage->made;
    if (!usage->exact && usage->held + usage->rise > plan->cells.capacity) {
        size_t index = (size_t)(cell - plan->cells.all), supersteps = (size_t)plan->supersteps;
        struct place place = {(int)(index / supersteps), (int)(index % supersteps)};
        usage->rise = mbsp_cells_measure_rise(plan, place);
        usage->exact = true;
    }
    usage->excess = excess_of(&plan->cells, usage->held + usage->rise);
}

void mbsp_cells_fill(struct plan *plan, const int *order)
{
    struct cells *cells = &plan->cells;
    const struct touch none = {.arrival = ABSENT};
    for (int i = 0; i < plan->dag->node_count; i++) {
        const struct value *value = &plan->values[order[i]];
        double size = cells->limited ? plan->dag->size[order[i]] : 0;
        for (const struct touch *touch = value->touches; touch - value->touches < value->count;
             touch++) {
            struct cell *cell = cell_at(plan, touch_place(touch));
            mbsp_lists_apply(plan, order[i], &none, touch);
            cell->usage.made += touch->arrival == COMPUTED ? size : 0;
            /* For now `held` is what arrives, and `rise` what is gone by the next superstep. */
            if (touch->from < touch->superstep) {
                cell[touch->from + 1 - touch->superstep].usage.held += size;
                cell->usage.rise += size;
            }
        }
    }
    double carried = 0;
    for (size_t i = 0; i < cells->count && !plan->out_of_memory; i++) {
        struct usage *usage = &cells->all[i].usage;
        usage->held += i % (size_t)plan->supersteps == 0 ? 0 : carried;
        carried = usage->held - usage->rise;
        usage->rise = INFINITY;
        update_excess(plan, &cells->all[i]);
        cells->overfull += cells->all[i].usage.excess > 0;
    }
}

double mbsp_cells_relief(const struct plan *plan)
{
    if (plan->cells.overfull == 0)
        return 0;
    if (plan->rekeyed >= 0)
        return INFINITY;
    double relief = 0;
    for (int i = 0; i < plan->change_count; i++) {
        const struct change *change = &plan->journal[i];
        const struct touch *before = &change->before;
        const struct cell *cell = cell_at(plan, touch_place(before));
        double size = plan->dag->size[change->value];
        int reach = change->after.from > before->from ? before->superstep - before->from : 0;
        for (int back = 0; before->arrival != ABSENT && back <= reach; back++) {
            double excess = cell[-back].usage.excess;
            relief += cell[-back].price * (excess < size ? excess : size);
        }
    }
    return relief;
}

static inline struct usage *change_usage(struct cells *cells, struct cell *cell)
{
    if (!cell->usage.changed) {
        cells->saved[cells->saved_count++] = (struct saved_usage){cell, cell->usage};
        cell->usage.changed = true;
    }
    return &cell->usage;
}

/* A value's stay within the cell changes, which may add `growth` to the rise. */
static inline void disturb(struct cells *cells, struct cell *cell, double growth)
{
    struct usage *usage = change_usage(cells, cell);
    usage->rise += growth;
    usage->exact = false;
}

static void track_change(struct plan *plan, const struct change *change)
{
    struct cells *cells = &plan->cells;
    const struct touch *before = &change->before, *after = &change->after;
    struct cell *row = cell_at(plan, (struct place){after->processor, 0});
    double size = plan->dag->size[change->value];

    int computes = (after->arrival == COMPUTED) - (before->arrival == COMPUTED);
    if (computes || before->uses != after->uses || before->saves != after->saves ||
        after->arrival == ABSENT) {
        disturb(cells, &row[after->superstep], computes > 0 ? 2 * size : size);
        row[after->superstep].usage.made += computes * size;
    }
    if (before->arrival == after->arrival && before->from == after->from)
        return;

    if (before->arrival == KEPT)
        disturb(cells, &row[before->from], 0);
    if (after->arrival == KEPT)
        disturb(cells, &row[after->from], size);
    for (int superstep = after->from + 1; superstep <= before->from; superstep++)
        change_usage(cells, &row[superstep])->held += size;
    for (int superstep = before->from + 1; superstep <= after->from; superstep++)
        change_usage(cells, &row[superstep])->held -= size;
}

static void track_rekeying(struct plan *plan)
{
    const struct value *value = &plan->values[plan->rekeyed];
    for (int i = 0; i < value->count; i++)
        if (value->touches[i].arrival == COMPUTED)
            disturb(&plan->cells, cell_at(plan, touch_place(&value->touches[i])), INFINITY);
}

/* First assumes the best for each changed cell, then corrects that cell by cell. */
static double price_changed_cells(struct plan *plan, double allowance)
{
    struct cells *cells = &plan->cells;
    double penalty = 0;
    for (size_t i = 0; i < cells->saved_count; i++) {
        struct cell *cell = cells->saved[i].cell;
        struct usage *usage = &cell->usage;
        usage->excess = excess_of(cells, usage->held + (usage->exact ? usage->rise : 0));
        penalty += cell->price * (usage->excess - cells->saved[i].usage.excess);
    }
    for (size_t i = 0; i < cells->saved_count && penalty <= allowance; i++) {
        struct cell *cell = cells->saved[i].cell;
        double least = cell->usage.excess;
        update_excess(plan, cell);
        penalty += cell->price * (cell->usage.excess - least);
    }
    return penalty;
}

double mbsp_cells_try(struct plan *plan, double allowance)
{
    mbsp_lists_follow_move(plan);
    if (!plan->cells.limited || plan->out_of_memory)
        return 0;
    for (int i = 0; i < plan->change_count; i++)
        track_change(plan, &plan->journal[i]);
    if (plan->rekeyed >= 0)
        track_rekeying(plan);
    return price_changed_cells(plan, allowance);
}

void mbsp_cells_commit(struct plan *plan)
{
    struct cells *cells = &plan->cells;
    while (cells->saved_count > 0) {
        const struct saved_usage *saved = &cells->saved[--cells->saved_count];
        cells->overfull += (saved->cell->usage.excess > 0) - (saved->usage.excess > 0);
        saved->cell->usage.changed = false;
    }
}

void mbsp_cells_undo(struct plan *plan)
{
    struct cells *cells = &plan->cells;
    while (cells->saved_count > 0) {
        const struct saved_usage *saved = &cells->saved[--cells->saved_count];
        saved->cell->usage = saved->usage;
    }
    mbsp_lists_undo_move(plan);
}
