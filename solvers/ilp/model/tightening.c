/* The relaxation likes to compute a sliver of a value and reuse it in every step. These rows count
 * over all steps, which stops that. */
#include "solvers/ilp/model/rows.h"

#include "core/array.h"

/* Adds the processor's actions on the value in the steps before `end`; returns how many of them the
 * start takes. */
static int add_sum(struct mbsp_model *model, double coefficient, enum mbsp_action action, int value,
                   int processor, int end)
{
    int played = 0;
    for (int step = 0; step < end; step++) {
        int column = mbsp_model_at(model, value, processor, step)->action[action];
        mbsp_mip_add(&model->mip, coefficient, column);
        played += mbsp_mip_start(&model->mip, column) > 0;
    }
    return played;
}

static bool is_held_anywhere(const struct mbsp_model *model, int value, bool at_end)
{
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        const struct mbsp_window_holding *holding =
            mbsp_window_holding(model->grid.window, value, processor);
        if (at_end ? holding->at_end : holding->at_start)
            return true;
    }
    return false;
}

/* A needed value that no processor holds is computed, or loaded if slow memory has it. Returns
 * whether the value's parents are needed. */
static bool add_arrival_row(struct mbsp_model *model, int value, bool needed_by_child)
{
    const struct mbsp_window_value *about = &model->grid.window->values[value];
    bool stored = about->stored_from != MBSP_NEVER;
    bool arrives =
        (needed_by_child || about->due != MBSP_NEVER || is_held_anywhere(model, value, true)) &&
        !is_held_anywhere(model, value, false);
    if (arrives && about->freedom != MBSP_FROZEN) {
        for (int processor = 0; processor < model->grid.processor_count; processor++) {
            add_sum(model, 1, MBSP_COMPUTE, value, processor, model->grid.step_count);
            add_sum(model, stored, MBSP_LOAD, value, processor, model->grid.step_count);
        }
        mbsp_mip_at_least(&model->mip, MBSP_MIP_NAME("arrives", about->node), 1);
    }
    return about->computed && (about->freedom != MBSP_MOVABLE || (arrives && !stored));
}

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

/* By the end of a step, a processor has computed a value no more often than it got each parent.
 * This forbids some schedules: those that compute a value again from a parent that was kept. */
static void add_supply_rows(struct mbsp_model *model, int value, int processor, int step)
{
    const struct mbsp_window *window = model->grid.window;
    struct mbsp_nodes parents = mbsp_window_parents(window, value);
    int first_edge = window->instance->dag->parent_start[mbsp_model_node(model, value)];
    for (int i = 0; i < parents.count; i++) {
        int parent = window->value_of[parents.at[i]];
        if (mbsp_window_holding(window, parent, processor)->at_start)
            continue;
        int played = add_sum(model, 1, MBSP_COMPUTE, value, processor, step + 1);
        add_sum(model, -1, MBSP_COMPUTE, parent, processor, step + 1);
        add_sum(model, -1, MBSP_LOAD, parent, processor, step);
        mbsp_mip_at_most(&model->mip, MBSP_MIP_NAME("supply", first_edge + i, processor, step),
                         played > 1 ? played - 1 : 0);
    }
}

void mbsp_add_tightening(struct mbsp_model *model)
{
    const struct mbsp_grid *grid = &model->grid;
    add_arrival_rows(model);
    if (grid->shape.thorough && mbsp_model_instance(model)->recompute)
        return;
    for (int value = 0; value < grid->value_count && !model->mip.failure; value++)
        for (int processor = 0; processor < grid->processor_count; processor++) {
            int options = 0, last = 0;
            for (int step = 0; step < grid->step_count; step++)
                if (mbsp_cell_offers(mbsp_grid_cell(grid, value, processor, step), MBSP_COMPUTE)) {
                    options++;
                    last = step;
                }
            if (options > 1)
                add_supply_rows(model, value, processor, last);
        }
}
