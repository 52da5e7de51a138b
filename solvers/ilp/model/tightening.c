/* Rows that strengthen the ILP's LP relaxation. The pebbling rows hold step by step, so the
 * relaxation can compute a small fraction of a value once and use it again in every step. These
 * rows sum over the steps, which stops that.
 *
 * arrives: a value v that is certainly needed, and that no processor holds at the start, must come
 * from somewhere. The loads count only if slow memory gets v from outside the window.
 *
 *     sum over p and t of (compute(v, p, t) + load(v, p, t)) >= 1
 *
 * supply: a processor p computes v no more often than it obtains a parent u that it lacks at the
 * start. T is the last step in which p may compute v.
 *
 *     sum over t <= T of compute(v, p, t)
 *         <= sum over t <= T of compute(u, p, t) + sum over t < T of load(u, p, t) + slack
 *
 * This forbids the valid schedules that compute v again from a parent that was kept. So an exact
 * model has no supply rows if recomputation is allowed. The slack is the number of times that the
 * start computes v again on p, which keeps the start a solution. */
#include "solvers/ilp/model/tightening.h"

#include "core/array.h"

/* Adds to the open row: coefficient * (sum over t < end of action(value, processor, t)). Returns
 * the value of that sum in the start. */
static int add_sum(struct mbsp_model *model, double coefficient, enum mbsp_ilp_action action,
                   int value, int processor, int end)
{
    int in_start = 0;
    for (int step = 0; step < end; step++) {
        int column = mbsp_model_at(model, value, processor, step)->action[action];
        mbsp_mip_add(&model->mip, coefficient, column);
        in_start += mbsp_mip_start(&model->mip, column) > 0;
    }
    return in_start;
}

/* Whether any processor holds the value, at each of the window's edges. */
static struct mbsp_window_holding holding_anywhere(const struct mbsp_model *model, int value)
{
    struct mbsp_window_holding any = {0};
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        const struct mbsp_window_holding *holding =
            mbsp_window_holding(model->grid.window, value, processor);
        any.at_start |= holding->at_start;
        any.at_end |= holding->at_end;
    }
    return any;
}

/* Adds the value's row `arrives`, if it has one. Returns whether every solution computes the value,
 * so that its parents are certainly needed. */
static bool add_arrival_row(struct mbsp_model *model, int value, bool needed_by_child)
{
    const struct mbsp_window_value *about = &model->grid.window->values[value];
    struct mbsp_window_holding holding = holding_anywhere(model, value);
    bool stored = about->stored_from != MBSP_NEVER;
    bool needed = needed_by_child || about->due != MBSP_NEVER || holding.at_end;
    bool arrives = needed && !holding.at_start;
    if (arrives && about->freedom != MBSP_VALUE_FIXED) {
        for (int processor = 0; processor < model->grid.processor_count; processor++) {
            add_sum(model, 1, MBSP_ILP_COMPUTE, value, processor, model->grid.step_count);
            add_sum(model, stored, MBSP_ILP_LOAD, value, processor, model->grid.step_count);
        }
        mbsp_mip_at_least(&model->mip, MBSP_MIP_NAME("arrives", about->node), 1);
    }
    return about->computed && (about->freedom != MBSP_VALUE_MOVABLE || (arrives && !stored));
}

/* Visits children before their parents, to pass on which values are certainly needed. */
static void add_arrival_rows(struct mbsp_model *model)
{
    const struct mbsp_window *window = model->grid.window;
    bool *needed = mbsp_array((size_t)window->value_count, sizeof *needed);
    if (!needed) {
        model->mip.failure = MBSP_ENOMEM;
        return;
    }
    for (int value = window->value_count - 1; value >= 0; value--) {
        bool needs_parents = add_arrival_row(model, value, needed[value]);
        struct mbsp_nodes parents = mbsp_window_parents(window, value);
        for (int i = 0; needs_parents && i < parents.count; i++)
            needed[window->value_of[parents.at[i]]] = true;
    }
    free(needed);
}

/* Adds a row `supply` for each parent of the value, with T = step. */
static void add_supply_rows(struct mbsp_model *model, int value, int processor, int step)
{
    const struct mbsp_window *window = model->grid.window;
    struct mbsp_nodes parents = mbsp_window_parents(window, value);
    int first_edge = window->instance->dag->parent_start[mbsp_model_node(model, value)];
    for (int i = 0; i < parents.count; i++) {
        int parent = window->value_of[parents.at[i]];
        if (mbsp_window_holding(window, parent, processor)->at_start)
            continue;
        int in_start = add_sum(model, 1, MBSP_ILP_COMPUTE, value, processor, step + 1);
        add_sum(model, -1, MBSP_ILP_COMPUTE, parent, processor, step + 1);
        add_sum(model, -1, MBSP_ILP_LOAD, parent, processor, step);
        mbsp_mip_at_most(&model->mip, MBSP_MIP_NAME("supply", first_edge + i, processor, step),
                         in_start > 1 ? in_start - 1 : 0);
    }
}

void mbsp_model_add_tightening(struct mbsp_model *model)
{
    const struct mbsp_grid *grid = &model->grid;
    add_arrival_rows(model);
    if (grid->spec.exact && mbsp_model_instance(model)->recompute)
        return;
    for (int value = 0; value < grid->value_count && !model->mip.failure; value++)
        for (int processor = 0; processor < grid->processor_count; processor++) {
            int options = 0, last = 0;
            for (int step = 0; step < grid->step_count; step++)
                if (mbsp_point_is_optional(mbsp_grid_at(grid, value, processor, step),
                                           MBSP_ILP_COMPUTE)) {
                    options++;
                    last = step;
                }
            /* With a single option, the pebbling rows imply the supply rows. */
            if (options > 1)
                add_supply_rows(model, value, processor, last);
        }
}
