/* The synchronous cost in the superstep formulation of the ILP. Each time step belongs to one
 * superstep s and has one kind of action, so the cost needs no big-M rows:
 *
 *     minimise the sum over s of W(s) + U(s) + D(s) + L
 *
 *     compute_time   W(s) >= the time of p's computes in s, for each processor p
 *     save_time      U(s) >= the time of p's saves in s
 *     load_time      D(s) >= the time of p's loads in s
 *
 * Processors outside the window keep their times, which are lower bounds on W, U and D.
 *
 * In an exact model a superstep pays L * used(s) instead of L, where used(s) is binary:
 *
 *     uses           the number of p's actions in a step of s <= (the most possible) * used(s)
 *     used_in_order  used(s) <= used(s - 1), so that the unused supersteps come last */
#include "solvers/ilp/model/objective_supersteps.h"

#include "solvers/ilp/model/step_rows.h"

#include <math.h>

/* The longest time that a processor outside the window spends on the action in one superstep. That
 * superstep begins with the schedule's operation `first`. */
static double time_outside(const struct mbsp_window *window, size_t first,
                           enum mbsp_ilp_action action)
{
    double longest = 0, busy = 0;
    size_t end = mbsp_schedule_superstep_end(window->schedule, first);
    for (size_t i = first; i < end; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        if (i > first && op->processor != op[-1].processor)
            busy = 0;
        if (!mbsp_window_contains(window, op) && mbsp_ilp_is_action(op->kind) &&
            mbsp_ilp_action_of(op->kind) == action)
            busy += mbsp_ilp_op_time(window->instance, op);
        longest = fmax(longest, busy);
    }
    return longest;
}

/* The steps of one superstep of the grid. */
struct step_range {
    int superstep;
    int first, end;
};

/* Adds the column W(s), U(s) or D(s) with the lower bound `least`, and its row per processor. */
static void add_phase(struct mbsp_model *model, struct step_range range,
                      enum mbsp_ilp_action action, double least)
{
    static const char *const phases[] = {"W", "U", "D"};
    static const char *const rows[] = {"compute_time", "save_time", "load_time"};
    struct mbsp_mip_column phase = {
        .name = MBSP_MIP_NAME(phases[action], range.superstep),
        .lower = least,
        .upper = INFINITY,
        .cost = 1,
        .start = least,
        .unit = model->time_unit,
    };
    int column = mbsp_mip_column(&model->mip, phase);
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        for (int step = range.first; step < range.end; step++)
            if (model->grid.steps[step].action == action)
                mbsp_model_add_time(model, action, processor, step);
        mbsp_mip_at_most_column(&model->mip,
                                MBSP_MIP_NAME(rows[action], range.superstep, processor), column);
    }
}

/* Adds the column used(s) and its rows, and returns it. `previous` is used(s - 1). */
static int add_used(struct mbsp_model *model, struct step_range range, int previous)
{
    struct mbsp_mip *mip = &model->mip;
    int used = mbsp_mip_binary(mip, MBSP_MIP_NAME("used", range.superstep),
                               mbsp_model_instance(model)->architecture.L);
    mbsp_mip_set_start(mip, used, !mbsp_grid_is_extra(&model->grid, range.superstep));
    for (int processor = 0; processor < model->grid.processor_count; processor++)
        for (int step = range.first; step < range.end; step++) {
            int most = mbsp_model_add_count(model, model->grid.steps[step].action, processor, step);
            mbsp_mip_add(mip, -most, used);
            mbsp_mip_at_most(mip, MBSP_MIP_NAME("uses", processor, step), 0);
        }
    mbsp_mip_add(mip, 1, used);
    mbsp_mip_add(mip, -1, previous);
    mbsp_mip_at_most(mip, MBSP_MIP_NAME("used_in_order", range.superstep), 0);
    return used;
}

void mbsp_model_add_supersteps_objective(struct mbsp_model *model)
{
    const struct mbsp_grid *grid = &model->grid;
    const struct mbsp_window *window = grid->window;
    assert(grid->spec.formulation == MBSP_ILP_SUPERSTEPS);
    size_t first_op = window->first_op;
    int used = MBSP_MIP_ONE;
    for (struct step_range range = {0}; range.superstep < grid->superstep_count;
         range.superstep++) {
        range.first = range.end;
        while (range.end < grid->step_count && grid->steps[range.end].superstep == range.superstep)
            range.end++;
        /* If other processors work here, the grid's supersteps are those of the schedule. */
        assert(window->has_all_ops ||
               window->schedule->ops[first_op].superstep == window->span.first + range.superstep);
        for (int action = 0; action < MBSP_ILP_ACTION_COUNT; action++)
            add_phase(model, range, action,
                      window->has_all_ops ? 0 : time_outside(window, first_op, action));
        if (!window->has_all_ops)
            first_op = mbsp_schedule_superstep_end(window->schedule, first_op);
        if (grid->spec.exact)
            used = add_used(model, range, used);
        else
            model->mip.offset += window->instance->architecture.L;
    }
}
