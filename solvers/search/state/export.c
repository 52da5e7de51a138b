#include "solvers/search/state/export.h"

static void add(struct mbsp_schedule *schedule, struct place place, enum mbsp_op_kind kind,
                int node)
{
    mbsp_schedule_add(schedule, place.superstep, place.processor, kind, node);
}

/* Writes the cell's computes, each followed by drops of the values that are not needed after it. A
 * backward walk finds those, so the operations are written in reverse and then reversed. */
static void export_computes(struct search_state *state, struct place place,
                            struct mbsp_schedule *schedule)
{
    struct cells *cells = &state->cells;
    const struct node_list *computes = &cell_at(state, place)->computes;
    size_t first = schedule->count;
    begin_backward_walk(cells);
    for (int i = computes->count - 1; i >= 0; i--) {
        int node = computes->at[i];
        struct mbsp_nodes parents = mbsp_dag_parents(state->dag, node);
        if (is_dropped_here(cells, node, place))
            add(schedule, place, MBSP_OP_DROP, node);
        for (int k = parents.count - 1; k >= 0; k--)
            if (is_dropped_here(cells, parents.at[k], place))
                add(schedule, place, MBSP_OP_DROP, parents.at[k]);
        add(schedule, place, MBSP_OP_COMPUTE, node);
    }
    if (schedule->count > first)
        mbsp_ops_reverse(schedule->ops + first, schedule->count - first);
}

/* Writes the cell's saves, then deletes of the saved values that are not kept, then its loads. */
static void export_transfers(const struct search_state *state, struct place place,
                             struct mbsp_schedule *schedule)
{
    const struct cell *cell = cell_at(state, place);
    for (int i = 0; i < cell->saves.count; i++)
        add(schedule, place, MBSP_OP_SAVE, cell->saves.at[i]);
    for (int i = 0; i < cell->saves.count; i++) {
        const struct node_value *value = &state->values[cell->saves.at[i]];
        if (!is_kept_after(value, occurrence_index(value, place)))
            add(schedule, place, MBSP_OP_DELETE, cell->saves.at[i]);
    }
    for (int i = 0; i < cell->loads.count; i++)
        add(schedule, place, MBSP_OP_LOAD, cell->loads.at[i]);
}

bool mbsp_state_export(struct search_state *state, struct mbsp_schedule *schedule,
                       struct mbsp_error *error)
{
    assert(!state_is_out_of_memory(state));
    if (state->cost_model == MBSP_COST_ASYNC) /* a rejected move may have reordered loads */
        mbsp_makespan_sort_loads(&state->makespan);
    mbsp_schedule_clear(schedule);
    for (int superstep = 0; superstep < state->supersteps; superstep++) {
        for (int processor = 0; processor < state->processors; processor++) {
            export_computes(state, (struct place){processor, superstep}, schedule);
            export_transfers(state, (struct place){processor, superstep}, schedule);
        }
    }
    return mbsp_schedule_sort(schedule, error);
}
