/* The synchronous cost in the superstep model: the sum of W(s) + U(s) + D(s) + L. */
#include "solvers/ilp/model/rows.h"

#include <math.h>

/* The longest that a processor outside the window spends on the action in the superstep, whose
 * operations begin at `first`. */
static double time_outside(const struct mbsp_window *window, size_t first, enum mbsp_action action)
{
    double longest = 0, busy = 0;
    size_t end = mbsp_schedule_superstep_end(window->schedule, first);
    for (size_t i = first; i < end; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        if (i > first && op->processor != op[-1].processor)
            busy = 0;
        if (!mbsp_window_contains(window, op) && mbsp_action_of(op->kind) == action)
            busy += mbsp_action_time(window->instance, action, op->node);
        longest = fmax(longest, busy);
    }
    return longest;
}

/* A superstep of the grid. */
struct block {
    int superstep;
    int first, end; /* steps */
};

/* W(s), U(s) or D(s) >= each processor's time for the action. */
static void add_phase(struct mbsp_model *model, struct block block, enum mbsp_action action,
                      double least)
{
    static const char *const phases[] = {"W", "U", "D"};
    static const char *const rows[] = {"compute_time", "save_time", "load_time"};
    struct mbsp_mip_column phase = {
        .name = MBSP_MIP_NAME(phases[action], block.superstep),
        .lower = least,
        .upper = INFINITY,
        .cost = 1,
        .start = least,
        .unit = model->time_unit,
    };
    int column = mbsp_mip_column(&model->mip, phase);
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        for (int step = block.first; step < block.end; step++)
            if (model->grid.steps[step].action == action)
                mbsp_add_time(model, action, processor, step);
        mbsp_mip_cover(&model->mip, MBSP_MIP_NAME(rows[action], block.superstep, processor),
                       column);
    }
}

/* Only a used superstep pays L. The unused ones come last. Returns the column. */
static int add_barrier(struct mbsp_model *model, struct block block, int previous)
{
    struct mbsp_mip *mip = &model->mip;
    int used = mbsp_mip_binary(mip, MBSP_MIP_NAME("used", block.superstep),
                               mbsp_model_instance(model)->architecture.L);
    mbsp_mip_set_start(mip, used, !mbsp_grid_is_spare(&model->grid, block.superstep));
    for (int processor = 0; processor < model->grid.processor_count; processor++)
        for (int step = block.first; step < block.end; step++) {
            int most = mbsp_add_count(model, model->grid.steps[step].action, processor, step);
            mbsp_mip_add(mip, -most, used);
            mbsp_mip_at_most(mip, MBSP_MIP_NAME("uses", processor, step), 0);
        }
    mbsp_mip_add(mip, 1, used);
    mbsp_mip_add(mip, -1, previous);
    mbsp_mip_at_most(mip, MBSP_MIP_NAME("used_in_order", block.superstep), 0);
    return used;
}

void mbsp_add_superstep_objective(struct mbsp_model *model)
{
    const struct mbsp_grid *grid = &model->grid;
    const struct mbsp_window *window = grid->window;
    size_t first_op = window->first_op;
    int used = MBSP_MIP_ONE;
    for (struct block block = {0}; block.superstep < grid->superstep_count; block.superstep++) {
        block.first = block.end;
        while (block.end < grid->step_count && grid->steps[block.end].superstep == block.superstep)
            block.end++;
        for (int action = 0; action < MBSP_ACTIONS; action++)
            add_phase(model, block, action,
                      window->alone ? 0 : time_outside(window, first_op, action));
        if (!window->alone)
            first_op = mbsp_schedule_superstep_end(window->schedule, first_op);
        if (grid->shape.thorough)
            used = add_barrier(model, block, used);
        else
            model->mip.offset += window->instance->architecture.L;
    }
}
