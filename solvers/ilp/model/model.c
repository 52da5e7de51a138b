#include "solvers/ilp/model/model.h"

#include "core/array.h"
#include "solvers/ilp/model/rows.h"
#include "solvers/ilp/model/tidy.h"

static double find_time_unit(const struct mbsp_model *model)
{
    double total = 0;
    int count = 0;
    for (int value = 0; value < model->grid.value_count; value++)
        for (int action = MBSP_COMPUTE; action <= MBSP_SAVE; action++) {
            total += mbsp_model_time(model, action, value);
            count += mbsp_model_time(model, action, value) > 0;
        }
    return count ? total / count : mbsp_model_instance(model)->architecture.L;
}

static int by_availability(const void *left, const void *right, void *values)
{
    int a = *(const int *)left, b = *(const int *)right;
    const struct mbsp_window_value *about = values;
    if (about[a].available != about[b].available)
        return about[a].available < about[b].available ? -1 : 1;
    return a - b;
}

/* In the order in which they are saved now: that keeps the saves as they are, and is the best order
 * for the loads. */
static void order_transfers(struct mbsp_model *model)
{
    for (int value = 0; value < model->grid.value_count; value++)
        model->transfer_order[value] = value;
    qsort_r(model->transfer_order, (size_t)model->grid.value_count, sizeof(int), by_availability,
            model->grid.window->values);
}

static void add_objective(struct mbsp_model *model)
{
    if (mbsp_model_instance(model)->cost_model == MBSP_COST_ASYNC)
        mbsp_add_async_objective(model);
    else if (model->grid.shape.model == MBSP_ILP_STEPS)
        mbsp_add_step_objective(model);
    else
        mbsp_add_superstep_objective(model);
}

bool mbsp_model_build(struct mbsp_model *model, const struct mbsp_window *window,
                      struct mbsp_shape shape, size_t limit, struct mbsp_error *error)
{
    *model = (struct mbsp_model){.mip = {.has_start = shape.growth >= 0, .size_limit = limit}};
    if (!mbsp_grid_lay(&model->grid, window, shape, limit, error))
        return false;
    model->columns = mbsp_array(mbsp_grid_index(&model->grid, window->value_count, 0, 0),
                                sizeof *model->columns);
    model->transfer_order = mbsp_array((size_t)window->value_count, sizeof(int));
    if (!model->columns || !model->transfer_order)
        return mbsp_fail_memory(error);
    model->time_unit = find_time_unit(model);
    order_transfers(model);

    mbsp_add_pebbling(model);
    if (!model->mip.failure)
        mbsp_add_tightening(model);
    if (!model->mip.failure)
        add_objective(model);
    return mbsp_mip_finish(&model->mip, error);
}

/* Whether a new superstep begins with this step, which is not the first. */
static bool begins_superstep(const struct mbsp_model *model, const double *solution, int step)
{
    if (model->grid.shape.model == MBSP_ILP_SUPERSTEPS)
        return model->grid.steps[step].superstep != model->grid.steps[step - 1].superstep;
    /* Under the asynchronous cost, where supersteps are free, each step gets its own. */
    return !model->communicates || (mbsp_mip_is_set(solution, model->communicates[step - 1]) &&
                                    !mbsp_mip_is_set(solution, model->communicates[step]));
}

static void decode_step(const struct mbsp_model *model, const double *solution, int step,
                        int superstep, struct mbsp_schedule *schedule)
{
    static const enum mbsp_op_kind kinds[] = {MBSP_OP_COMPUTE, MBSP_OP_SAVE, MBSP_OP_LOAD};
    const struct mbsp_window *window = model->grid.window;
    for (int processor = 0; processor < model->grid.processor_count; processor++)
        for (int action = 0; action < MBSP_ACTIONS; action++)
            for (int i = 0; i < window->value_count; i++) {
                int value = action == MBSP_COMPUTE ? i : model->transfer_order[i];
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
    mbsp_schedule_clear(schedule);
    int last = window->span.first;
    for (int step = 0; step < model->grid.step_count; step++) {
        last += step > 0 && begins_superstep(model, solution, step);
        decode_step(model, solution, step, last, schedule);
    }
    for (size_t i = 0; i < window->schedule->count; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        int shift = i >= window->end_op ? last + 1 - window->span.end : 0;
        if (!mbsp_window_contains(window, op) && mbsp_action_of(op->kind) != MBSP_ACTIONS)
            mbsp_schedule_add(schedule, op->superstep + shift, op->processor, op->kind, op->node);
    }
    return mbsp_schedule_sort(schedule, error) &&
           mbsp_schedule_tidy(window->instance->dag, schedule, error);
}

void mbsp_model_release(struct mbsp_model *model)
{
    mbsp_mip_release(&model->mip);
    mbsp_grid_release(&model->grid);
    free(model->columns);
    free(model->transfer_order);
    free(model->communicates);
    *model = (struct mbsp_model){0};
}
