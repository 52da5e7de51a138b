/* Turns a solution of a window's ILP into a schedule. The computes, saves and loads that the
 * solution chose are added step by step. Those outside the window are copied, and the later ones
 * are shifted if the window's number of supersteps has changed. Normalising adds the deletes. */
#include "solvers/ilp/model/decode.h"

#include "solvers/ilp/model/normalise.h"

static bool begins_superstep(const struct mbsp_model *model, const double *solution, int step)
{
    assert(step > 0);
    if (model->grid.spec.formulation == MBSP_ILP_SUPERSTEPS)
        return model->grid.steps[step].superstep != model->grid.steps[step - 1].superstep;
    /* Supersteps cost nothing under the asynchronous cost, so each step gets its own. */
    if (mbsp_model_instance(model)->cost_model == MBSP_COST_ASYNC)
        return true;
    return mbsp_mip_is_set(solution, model->communicates[step - 1]) &&
           !mbsp_mip_is_set(solution, model->communicates[step]);
}

/* Computes come in the order of the values, which has parents first. */
static void decode_step(const struct mbsp_model *model, const double *solution, int step,
                        int superstep, struct mbsp_schedule *schedule)
{
    static const enum mbsp_op_kind kinds[] = {MBSP_OP_COMPUTE, MBSP_OP_SAVE, MBSP_OP_LOAD};
    const struct mbsp_window *window = model->grid.window;
    for (int processor = 0; processor < model->grid.processor_count; processor++)
        for (int action = 0; action < MBSP_ILP_ACTION_COUNT; action++)
            for (int i = 0; i < window->value_count; i++) {
                int value = action == MBSP_ILP_COMPUTE ? i : model->transfer_order[i];
                if (mbsp_mip_is_set(solution,
                                    mbsp_model_at(model, value, processor, step)->action[action]))
                    mbsp_schedule_add(schedule, superstep, window->processors[processor].number,
                                      kinds[action], window->values[value].node);
            }
}

bool mbsp_model_decode(const struct mbsp_model *model, const double *solution,
                       struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    const struct mbsp_window *window = model->grid.window;
    assert(!model->mip.failure && schedule != window->schedule);
    mbsp_schedule_clear(schedule);
    int superstep = window->span.first;
    for (int step = 0; step < model->grid.step_count; step++) {
        superstep += step > 0 && begins_superstep(model, solution, step);
        decode_step(model, solution, step, superstep, schedule);
    }
    int shift = superstep + 1 - window->span.end;
    assert(shift == 0 || window->has_all_ops);
    for (size_t i = 0; i < window->schedule->count; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        if (!mbsp_window_contains(window, op) && mbsp_ilp_is_action(op->kind))
            mbsp_schedule_add(schedule, op->superstep + (i >= window->end_op ? shift : 0),
                              op->processor, op->kind, op->node);
    }
    return mbsp_schedule_sort(schedule, error) &&
           mbsp_schedule_normalise(window->instance->dag, schedule, error);
}
