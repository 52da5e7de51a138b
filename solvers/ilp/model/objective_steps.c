/* The synchronous cost in the paper's model, where any step may compute or communicate. Each run of
 * steps of one kind is a phase, and is charged at its last step. */
#include "solvers/ilp/model/rows.h"

#include "core/array.h"

#include <math.h>

/* The window ends in a barrier, so its last step communicates. */
static void add_kinds(struct mbsp_model *model)
{
    const struct mbsp_grid *grid = &model->grid;
    for (int step = 0; step < grid->step_count; step++) {
        int communicates =
            step + 1 == grid->step_count
                ? MBSP_MIP_ONE
                : mbsp_mip_binary(&model->mip, MBSP_MIP_NAME("communicates", step), 0);
        mbsp_mip_set_start(&model->mip, communicates,
                           grid->steps[step].action != MBSP_COMPUTE ||
                               mbsp_grid_is_spare(grid, grid->steps[step].superstep));
        model->communicates[step] = communicates;
        for (int processor = 0; processor < grid->processor_count; processor++)
            mbsp_add_one_kind_rows(model, processor, step, communicates);
    }
}

/* A run of communication ends, and pays L, where a compute step follows it. */
static void add_barriers(struct mbsp_model *model)
{
    struct mbsp_mip *mip = &model->mip;
    double barrier = mbsp_model_instance(model)->architecture.L;
    if (model->grid.step_count == 0)
        return;
    mip->offset += barrier;
    size_t first = mip->column_count;
    for (int step = 0; step + 1 < model->grid.step_count; step++) {
        int ends = mbsp_mip_binary(mip, MBSP_MIP_NAME("barrier", step), barrier);
        mbsp_mip_add(mip, 1, model->communicates[step]);
        mbsp_mip_add(mip, -1, model->communicates[step + 1]);
        mbsp_mip_cover(mip, MBSP_MIP_NAME("run_ends", step), ends);
    }
    /* Redundant: loaded inputs mean a barrier before the first compute. */
    if (model->grid.shape.thorough &&
        mbsp_model_instance(model)->dag->sources == MBSP_SOURCES_LOAD) {
        for (size_t column = first; column < mip->column_count; column++)
            mbsp_mip_add(mip, 1, (int)column);
        mbsp_mip_at_least(mip, MBSP_MIP_NAME("loads_first", 0), 1);
    }
}

/* Adds the coefficient times: this step is of the kind in which the action happens. */
static void add_kind(struct mbsp_model *model, double coefficient, enum mbsp_action action,
                     int step)
{
    if (step == model->grid.step_count)
        return;
    if (action == MBSP_COMPUTE)
        mbsp_mip_add(&model->mip, coefficient, MBSP_MIP_ONE);
    mbsp_mip_add(&model->mip, action == MBSP_COMPUTE ? -coefficient : coefficient,
                 model->communicates[step]);
}

/* No phase of a schedule worth having is longer than all the window's operations together. */
static double longest_phase(const struct mbsp_model *model)
{
    const struct mbsp_window *window = model->grid.window;
    return mbsp_model_serial_time(model) +
           mbsp_window_supersteps(window) * window->instance->architecture.L;
}

/* The phases together last as long as any processor's actions. The relaxation, which slips through
 * the big-M rows, would not know. */
static void add_totals(struct mbsp_model *model, enum mbsp_action action, int first_phase)
{
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        for (int step = 0; step < model->grid.step_count; step++) {
            mbsp_add_time(model, action, processor, step);
            mbsp_mip_add(&model->mip, -1, first_phase + step);
        }
        mbsp_mip_at_most(&model->mip, MBSP_MIP_NAME("total", action, processor), 0);
    }
}

/* sum(p, t) >= sum(p, t - 1) + the step's time, but a step of the other kind resets it.
 * phase(t) >= sum(p, t), unless the run goes on. `sums` has a column per processor. */
static void add_phases(struct mbsp_model *model, enum mbsp_action action, int *sums)
{
    static const char *const phases[] = {"W", "U", "D"};
    struct mbsp_mip *mip = &model->mip;
    double big = longest_phase(model);
    for (int processor = 0; processor < model->grid.processor_count; processor++)
        sums[processor] = MBSP_MIP_ZERO;
    int first_phase = (int)mip->column_count;
    for (int step = 0; step < model->grid.step_count; step++)
        mbsp_mip_amount(mip, MBSP_MIP_NAME(phases[action], step), 1, model->time_unit);
    for (int step = 0; step < model->grid.step_count && !mip->failure; step++) {
        int phase = first_phase + step;
        for (int processor = 0; processor < model->grid.processor_count; processor++) {
            int sum = mbsp_mip_amount(mip, MBSP_MIP_NAME("sum", action, processor, step), 0,
                                      model->time_unit);
            mbsp_add_time(model, action, processor, step);
            mbsp_mip_add(mip, 1, sums[processor]);
            mbsp_mip_add(mip, -big, MBSP_MIP_ONE);
            add_kind(model, big, action, step);
            mbsp_mip_cover(mip, MBSP_MIP_NAME("sums_up", action, processor, step), sum);

            mbsp_mip_add(mip, 1, sum);
            add_kind(model, -big, action, step + 1);
            mbsp_mip_cover(mip, MBSP_MIP_NAME("charged", action, processor, step), phase);
            sums[processor] = sum;
        }
    }
    add_totals(model, action, first_phase);
}

void mbsp_add_step_objective(struct mbsp_model *model)
{
    model->communicates = mbsp_array((size_t)model->grid.step_count, sizeof(int));
    int *sums = mbsp_array((size_t)model->grid.processor_count, sizeof *sums);
    if (model->communicates && sums) {
        add_kinds(model);
        add_barriers(model);
        for (int action = 0; action < MBSP_ACTIONS; action++)
            add_phases(model, action, sums);
    } else {
        model->mip.failure = MBSP_ENOMEM;
    }
    free(sums);
}
