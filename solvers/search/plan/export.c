#include "solvers/search/plan/export.h"

#include "solvers/search/plan/makespan.h"

static void add(struct mbsp_schedule *schedule, struct place place, enum mbsp_op_kind kind,
                int node)
{
    mbsp_schedule_add(schedule, place.superstep, place.processor, kind, node);
}

static void export_computes(struct plan *plan, struct place place, struct mbsp_schedule *schedule)
{
    const struct list *computes = &cell_at(plan, place)->computes;
    size_t first = schedule->count;
    begin_backward_walk(plan);
    for (int i = computes->count - 1; i >= 0; i--) {
        int node = computes->at[i];
        struct mbsp_nodes parents = mbsp_dag_parents(plan->dag, node);
        if (is_dropped_here(plan, node, place))
            add(schedule, place, MBSP_OP_DROP, node);
        for (int k = parents.count - 1; k >= 0; k--)
            if (is_dropped_here(plan, parents.at[k], place))
                add(schedule, place, MBSP_OP_DROP, parents.at[k]);
        add(schedule, place, MBSP_OP_COMPUTE, node);
    }
    if (schedule->count > first)
        mbsp_ops_reverse(schedule->ops + first, schedule->count - first);
}

static void export_transfers(const struct plan *plan, struct place place,
                             struct mbsp_schedule *schedule)
{
    const struct cell *cell = cell_at(plan, place);
    for (int i = 0; i < cell->saves.count; i++)
        add(schedule, place, MBSP_OP_SAVE, cell->saves.at[i]);
    for (int i = 0; i < cell->saves.count; i++) {
        const struct value *value = &plan->values[cell->saves.at[i]];
        if (!is_kept_after(value, touch_index(value, place)))
            add(schedule, place, MBSP_OP_DELETE, cell->saves.at[i]);
    }
    for (int i = 0; i < cell->loads.count; i++)
        add(schedule, place, MBSP_OP_LOAD, cell->loads.at[i]);
}

bool mbsp_plan_export(struct plan *plan, struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    if (plan->cost_model == MBSP_COST_ASYNC) { /* an undone move may have left loads unsorted */
        plan->ledger.first_changed = 0;
        mbsp_makespan_try(plan);
        plan->ledger.trusted = plan->supersteps;
    }
    mbsp_schedule_clear(schedule);
    for (int superstep = 0; superstep < plan->supersteps; superstep++) {
        for (int processor = 0; processor < plan->processors; processor++) {
            export_computes(plan, (struct place){processor, superstep}, schedule);
            export_transfers(plan, (struct place){processor, superstep}, schedule);
        }
    }
    return mbsp_schedule_sort(schedule, error);
}
