/* The synchronous cost in the steps formulation of the ILP, which is that of Papp, Böhnlein and
 * Yzelman. The binary communicates(t) says whether time step t is for saves and loads or for
 * computes, on all processors. A stretch of compute steps and the stretch of communication steps
 * after it form a superstep. Each stretch is charged at its last step:
 *
 *     minimise L + the sum over t of W(t) + U(t) + D(t) + L * barrier(t)
 *
 *     run_ends   barrier(t) >= communicates(t) - communicates(t + 1)
 *
 * The single L is for the barrier that ends the window. For each action a, let phase(a, t) be W(t)
 * for computes, U(t) for saves and D(t) for loads. Let kind(a, t) be 1 - communicates(t) for
 * computes and communicates(t) for transfers, and 0 after the last step. sum(a, p, t) is the time
 * that processor p has spent on a since the stretch began. With a big M:
 *
 *     sums_up    sum(a, p, t) >= sum(a, p, t - 1) + time(a, p, t) - M * (1 - kind(a, t))
 *     charged    phase(a, t) >= sum(a, p, t) - M * kind(a, t + 1)
 *
 * The LP relaxation escapes these big-M rows almost wholly, so two redundant rows help it:
 *
 *     total        sum over t of phase(a, t) >= sum over t of time(a, p, t)
 *     loads_first  sum over t of barrier(t) >= 1, in an exact model whose inputs must be loaded */
#include "solvers/ilp/model/objective_steps.h"

#include "core/array.h"
#include "solvers/ilp/model/step_rows.h"

#include <math.h>

/* Adds the columns communicates(t). The window ends in a barrier, so its last step communicates. In
 * the start, the steps of the extra supersteps all communicate, so that they add no barrier. */
static void add_step_kinds(struct mbsp_model *model)
{
    const struct mbsp_grid *grid = &model->grid;
    for (int step = 0; step < grid->step_count; step++) {
        int communicates =
            step + 1 == grid->step_count
                ? MBSP_MIP_ONE
                : mbsp_mip_binary(&model->mip, MBSP_MIP_NAME("communicates", step), 0);
        mbsp_mip_set_start(&model->mip, communicates,
                           grid->steps[step].action != MBSP_ILP_COMPUTE ||
                               mbsp_grid_is_extra(grid, grid->steps[step].superstep));
        model->communicates[step] = communicates;
        for (int processor = 0; processor < grid->processor_count; processor++)
            mbsp_model_add_step_kind_rows(model, processor, step, communicates);
    }
}

/* Adds the columns barrier(t). A superstep ends where a compute step follows communication. */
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
        mbsp_mip_at_most_column(mip, MBSP_MIP_NAME("run_ends", step), ends);
    }
    /* Inputs are loaded before the first compute, so a barrier lies between the two. */
    if (model->grid.spec.exact && mbsp_model_instance(model)->dag->sources == MBSP_SOURCES_LOAD) {
        for (size_t column = first; column < mip->column_count; column++)
            mbsp_mip_add(mip, 1, (int)column);
        mbsp_mip_at_least(mip, MBSP_MIP_NAME("loads_first", 0), 1);
    }
}

/* Adds coefficient * kind(action, step) to the open row. */
static void add_kind(struct mbsp_model *model, double coefficient, enum mbsp_ilp_action action,
                     int step)
{
    if (step == model->grid.step_count)
        return;
    if (action == MBSP_ILP_COMPUTE)
        mbsp_mip_add(&model->mip, coefficient, MBSP_MIP_ONE);
    mbsp_mip_add(&model->mip, action == MBSP_ILP_COMPUTE ? -coefficient : coefficient,
                 model->communicates[step]);
}

/* M is at least the window's present cost. A solution with a longer phase is no improvement, so it
 * does not matter that the rows overprice it. */
static double choose_big_m(const struct mbsp_model *model)
{
    const struct mbsp_window *window = model->grid.window;
    return mbsp_window_total_op_time(window) +
           mbsp_window_supersteps(window) * window->instance->architecture.L;
}

/* Adds the rows `total`. The column of phase(action, t) is first_phase + t. */
static void add_totals(struct mbsp_model *model, enum mbsp_ilp_action action, int first_phase)
{
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        for (int step = 0; step < model->grid.step_count; step++) {
            mbsp_model_add_time(model, action, processor, step);
            mbsp_mip_add(&model->mip, -1, first_phase + step);
        }
        mbsp_mip_at_most(&model->mip, MBSP_MIP_NAME("total", action, processor), 0);
    }
}

/* Adds the columns phase(action, t) and sum(action, p, t), with their rows. `sums` is scratch space
 * that holds each processor's column for sum(action, p, t - 1). */
static void add_phases(struct mbsp_model *model, enum mbsp_ilp_action action, int *sums)
{
    static const char *const phases[] = {"W", "U", "D"};
    struct mbsp_mip *mip = &model->mip;
    double big_m = choose_big_m(model);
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
            mbsp_model_add_time(model, action, processor, step);
            mbsp_mip_add(mip, 1, sums[processor]);
            mbsp_mip_add(mip, -big_m, MBSP_MIP_ONE);
            add_kind(model, big_m, action, step);
            mbsp_mip_at_most_column(mip, MBSP_MIP_NAME("sums_up", action, processor, step), sum);

            mbsp_mip_add(mip, 1, sum);
            add_kind(model, -big_m, action, step + 1);
            mbsp_mip_at_most_column(mip, MBSP_MIP_NAME("charged", action, processor, step), phase);
            sums[processor] = sum;
        }
    }
    add_totals(model, action, first_phase);
}

void mbsp_model_add_steps_objective(struct mbsp_model *model)
{
    assert(model->grid.spec.formulation == MBSP_ILP_STEPS && model->grid.window->has_all_ops);
    model->communicates = mbsp_array((size_t)model->grid.step_count, sizeof(int));
    int *sums = mbsp_array((size_t)model->grid.processor_count, sizeof *sums);
    if (model->communicates && sums) {
        add_step_kinds(model);
        add_barriers(model);
        for (int action = 0; action < MBSP_ILP_ACTION_COUNT; action++)
            add_phases(model, action, sums);
    } else {
        model->mip.failure = MBSP_ENOMEM;
    }
    free(sums);
}
