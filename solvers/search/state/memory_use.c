/* Tracks each cell's peak memory use, held + rise, through the changes of a move. `held` is the use
 * when the cell's compute phase begins, and `rise` is how far it climbs above that. memory_use.h
 * explains the method. */
#include "solvers/search/state/memory_use.h"

#include "core/array.h"

#include <math.h>

/* From this total size on, sums of whole sizes are no longer exact in a double. */
static const double INEXACT_TOTAL = 0x1p53;

/* This part of each capacity is then left unused, so that rounding cannot hide an excess. */
static const double ROUNDING_MARGIN = 1e-9;

/* A cell's usage before the move being evaluated. */
struct usage_undo {
    struct cell_memory *cell;
    struct cell_usage usage;
};

bool mbsp_memory_use_init(struct memory_use *memory, const struct mbsp_instance *instance,
                          struct cells *cells)
{
    double total = 0;
    for (int node = 0; node < instance->dag->node_count; node++)
        total += instance->dag->size[node];
    *memory = (struct memory_use){
        .dag = instance->dag,
        .cells = cells,
        .has_margin = total >= INEXACT_TOTAL,
        .all = mbsp_array(cells->count, sizeof *memory->all),
        .undo_log = mbsp_array(cells->count, sizeof *memory->undo_log),
    };
    if (!memory->all || !memory->undo_log)
        return false;

    struct cell_memory *cell = memory->all;
    for (int processor = 0; processor < cells->processors; processor++) {
        double capacity = mbsp_usable_memory(instance, processor);
        memory->limited = memory->limited || total > capacity;
        if (memory->has_margin)
            capacity *= 1 - ROUNDING_MARGIN;
        for (int superstep = 0; superstep < cells->supersteps; superstep++)
            cell++->capacity = capacity;
    }
    return true;
}

void mbsp_memory_use_release(struct memory_use *memory)
{
    free(memory->all);
    free(memory->undo_log);
    *memory = (struct memory_use){0};
}

static inline struct cell_memory *record_at(const struct memory_use *memory, struct place place)
{
    assert(place.processor < memory->cells->processors);
    return &memory->all[cell_index(place, memory->cells->supersteps)];
}

/* The cell's exact rise. The walk goes backwards through its computes, and `level` is the memory
 * use relative to the end of the compute phase. */
static double measure_rise(struct memory_use *memory, struct place place)
{
    struct cells *cells = memory->cells;
    const double *size = memory->dag->size;
    const struct node_list *computes = &cells_at(cells, place)->computes;
    double level = 0, peak = 0;
    begin_backward_walk(cells);
    for (int i = computes->count - 1; i >= 0; i--) {
        int node = computes->at[i];
        struct mbsp_nodes parents = mbsp_dag_parents(memory->dag, node);
        level += is_dropped_here(cells, node, place) ? size[node] : 0;
        for (int k = 0; k < parents.count; k++)
            level += is_dropped_here(cells, parents.at[k], place) ? size[parents.at[k]] : 0;
        peak = level > peak ? level : peak;
        level -= size[node];
    }
    return peak - level;
}

static double excess_at_peak(const struct cell_memory *cell, double peak)
{
    return peak > cell->capacity ? peak - cell->capacity : 0;
}

/* Makes the cell's excess exact. The rise is measured only if its bounds leave a doubt. */
static void update_excess(struct memory_use *memory, struct cell_memory *cell)
{
    struct cell_usage *usage = &cell->usage;
    if (!usage->exact && usage->computed < usage->rise)
        usage->rise = usage->computed;
    if (!usage->exact && usage->held + usage->rise > cell->capacity) {
        size_t index = (size_t)(cell - memory->all);
        usage->rise = measure_rise(memory, cell_place(index, memory->cells->supersteps));
        usage->exact = true;
    }
    usage->excess = excess_at_peak(cell, usage->held + usage->rise);
}

/* A KEPT or LOADED occurrence holds its value in the supersteps from + 1 to its own. This notes
 * only the two ends of each such span: the size is added to `held` in the span's first cell, and to
 * `rise`, which serves as scratch space, in its last. */
static void note_span_ends(struct memory_use *memory, int node)
{
    const struct node_value *value = &memory->cells->values[node];
    double size = memory->dag->size[node];
    for (int i = 0; i < value->count; i++) {
        const struct occurrence *occurrence = &value->occurrences[i];
        struct cell_memory *row = record_at(memory, (struct place){occurrence->processor, 0});
        if (occurrence->arrival == COMPUTED) {
            row[occurrence->superstep].usage.computed += size;
        } else {
            assert(occurrence->arrival == KEPT || occurrence->arrival == LOADED);
            row[occurrence->from + 1].usage.held += size;
            row[occurrence->superstep].usage.rise += size;
        }
    }
}

void mbsp_memory_use_fill(struct memory_use *memory, const int *order)
{
    assert(memory->overfull == 0 && memory->undo_count == 0);
    if (!memory->limited)
        return;
    for (int i = 0; i < memory->dag->node_count; i++)
        note_span_ends(memory, order[i]);

    struct cell_memory *cell = memory->all;
    for (int processor = 0; processor < memory->cells->processors; processor++) {
        double carried = 0; /* the sizes of the spans that go on from the cell before */
        for (int superstep = 0; superstep < memory->cells->supersteps; superstep++, cell++) {
            double ending = cell->usage.rise;
            cell->usage.held += carried;
            carried = cell->usage.held - ending;
            cell->usage.rise = INFINITY;
            update_excess(memory, cell);
            memory->overfull += cell->usage.excess > 0;
        }
    }
}

/* Assumes that each changed occurrence frees its value's size in its own cell. If the value arrives
 * later than before, it assumes the same for the cells back to the old arrival. */
double mbsp_memory_use_estimate_relief(const struct memory_use *memory,
                                       const struct journal *journal)
{
    if (memory->overfull == 0)
        return 0;
    if (journal->rekeyed != NO_NODE)
        return INFINITY;
    double relief = 0;
    for (int i = 0; i < journal->count; i++) {
        const struct change *change = &journal->changes[i];
        const struct occurrence *before = &change->before;
        if (before->arrival == ABSENT)
            continue;
        const struct cell_memory *cell = record_at(memory, occurrence_place(before));
        double size = memory->dag->size[change->node];
        int span = change->after.from > before->from ? before->superstep - before->from : 0;
        for (int back = 0; back <= span; back++) {
            double excess = cell[-back].usage.excess;
            relief += cell[-back].penalty_weight * (excess < size ? excess : size);
        }
    }
    return relief;
}

/* Returns the cell's usage for changing. The first call in a move puts it in the undo log. */
static inline struct cell_usage *change_usage(struct memory_use *memory, struct cell_memory *cell)
{
    if (!cell->usage.changed) {
        assert(memory->undo_count < memory->cells->count);
        memory->undo_log[memory->undo_count++] = (struct usage_undo){cell, cell->usage};
        cell->usage.changed = true;
    }
    return &cell->usage;
}

/* Notes a change within the cell's compute phase that adds at most `growth` to its rise. */
static inline void loosen_rise(struct memory_use *memory, struct cell_memory *cell, double growth)
{
    struct cell_usage *usage = change_usage(memory, cell);
    usage->rise += growth;
    usage->exact = false;
}

static void track_change(struct memory_use *memory, const struct change *change)
{
    const struct occurrence *before = &change->before, *after = &change->after;
    struct cell_memory *row = record_at(memory, (struct place){after->processor, 0});
    double size = memory->dag->size[change->node];

    /* The occurrence's own cell. A value's part in the rise is -size if it was held and is dropped
     * before the peak, +size if it is computed and present at the peak, and otherwise 0. Only a new
     * copy can take it from the one extreme to the other. */
    int copies = copies_added(before, after);
    if (copies != 0 || before->uses != after->uses || before->saves != after->saves ||
        after->arrival == ABSENT) {
        loosen_rise(memory, &row[after->superstep], copies > 0 ? 2 * size : size);
        row[after->superstep].usage.computed += copies * size;
    }
    if (same_arrival(before, after))
        return;

    /* The cell of the previous occurrence, which must not drop a value that is kept. */
    if (before->arrival == KEPT)
        loosen_rise(memory, &row[before->from], 0);
    if (after->arrival == KEPT)
        loosen_rise(memory, &row[after->from], size);

    /* The cells between the old arrival and the new one. */
    for (int superstep = after->from + 1; superstep <= before->from; superstep++)
        change_usage(memory, &row[superstep])->held += size;
    for (int superstep = before->from + 1; superstep <= after->from; superstep++)
        change_usage(memory, &row[superstep])->held -= size;
}

/* A new order of computation can change the rise by any amount, wherever the node is computed. */
static void track_new_key(struct memory_use *memory, int node)
{
    const struct node_value *value = &memory->cells->values[node];
    for (int i = 0; i < value->count; i++) {
        const struct occurrence *occurrence = &value->occurrences[i];
        if (occurrence->arrival == COMPUTED)
            loosen_rise(memory, record_at(memory, occurrence_place(occurrence)), INFINITY);
    }
}

/* The first loop gives a lower bound on the change in penalty, by taking each rise that is not
 * known exactly as 0. The second corrects that cell by cell, until the allowance is exceeded. */
static double penalty_change(struct memory_use *memory, double allowance)
{
    double penalty = 0;
    for (size_t i = 0; i < memory->undo_count; i++) {
        struct cell_memory *cell = memory->undo_log[i].cell;
        struct cell_usage *usage = &cell->usage;
        usage->excess = excess_at_peak(cell, usage->held + (usage->exact ? usage->rise : 0));
        penalty += cell->penalty_weight * (usage->excess - memory->undo_log[i].usage.excess);
    }
    for (size_t i = 0; i < memory->undo_count && penalty <= allowance; i++) {
        struct cell_memory *cell = memory->undo_log[i].cell;
        double assumed = cell->usage.excess;
        update_excess(memory, cell);
        penalty += cell->penalty_weight * (cell->usage.excess - assumed);
    }
    return penalty;
}

double mbsp_memory_use_try(struct memory_use *memory, const struct journal *journal,
                           double allowance)
{
    assert(memory->undo_count == 0);
    if (!memory->limited || memory->cells->arena->out_of_memory)
        return 0;
    for (int i = 0; i < journal->count; i++)
        track_change(memory, &journal->changes[i]);
    if (journal->rekeyed != NO_NODE)
        track_new_key(memory, journal->rekeyed);
    return penalty_change(memory, allowance);
}

void mbsp_memory_use_commit(struct memory_use *memory)
{
    while (memory->undo_count > 0) {
        const struct usage_undo *old = &memory->undo_log[--memory->undo_count];
        memory->overfull += (old->cell->usage.excess > 0) - (old->usage.excess > 0);
        old->cell->usage.changed = false;
    }
    assert(memory->overfull >= 0 && (size_t)memory->overfull <= memory->cells->count);
}

void mbsp_memory_use_undo(struct memory_use *memory)
{
    while (memory->undo_count > 0) {
        const struct usage_undo *old = &memory->undo_log[--memory->undo_count];
        old->cell->usage = old->usage;
    }
}
