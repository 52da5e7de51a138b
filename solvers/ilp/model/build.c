/* Puts the ILP of a window together. The grid decides which variables exist. The pebbling rows make
 * every solution a valid schedule, the tightening rows strengthen the LP relaxation, and one of
 * three objectives prices the schedule. */
#include "solvers/ilp/model/build.h"

#include "core/array.h"
#include "solvers/ilp/model/objective_async.h"
#include "solvers/ilp/model/objective_steps.h"
#include "solvers/ilp/model/objective_supersteps.h"
#include "solvers/ilp/model/pebbling.h"
#include "solvers/ilp/model/prune.h"
#include "solvers/ilp/model/tightening.h"

/* The mean of the values' positive compute and transfer times, or L if there are none. */
static double find_time_unit(const struct mbsp_model *model)
{
    const struct mbsp_instance *instance = mbsp_model_instance(model);
    double total = 0;
    int count = 0;
    for (int value = 0; value < model->grid.value_count; value++) {
        int node = mbsp_model_node(model, value);
        double compute = mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR);
        double transfer = mbsp_transfer_time(instance, node);
        total += compute;
        total += transfer;
        count += (compute > 0) + (transfer > 0);
    }
    return count ? total / count : instance->architecture.L;
}

static int by_availability(const void *left, const void *right, void *window_values)
{
    int a = *(const int *)left, b = *(const int *)right;
    const struct mbsp_window_value *values = window_values;
    if (values[a].available != values[b].available)
        return values[a].available < values[b].available ? -1 : 1;
    return a - b;
}

/* Orders the values by the time at which their present saves end. That keeps the order of those
 * saves, and lets a step load first what is there first. Only the asynchronous cost depends on the
 * order; under the synchronous one these times are all 0. */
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
        mbsp_model_add_async_objective(model);
    else if (model->grid.spec.formulation == MBSP_ILP_STEPS)
        mbsp_model_add_steps_objective(model);
    else
        mbsp_model_add_supersteps_objective(model);
}

bool mbsp_model_build(struct mbsp_model *model, const struct mbsp_window *window,
                      struct mbsp_model_spec spec, size_t size_limit, struct mbsp_error *error)
{
    *model = (struct mbsp_model){
        .mip = {.has_start = spec.extra_supersteps >= 0, .size_limit = size_limit}};
    if (!mbsp_grid_build(&model->grid, window, spec, size_limit, error) ||
        !mbsp_grid_prune(&model->grid, error))
        return false;
    model->columns = mbsp_array(mbsp_grid_point_count(&model->grid), sizeof *model->columns);
    model->transfer_order = mbsp_array((size_t)window->value_count, sizeof(int));
    if (!model->columns || !model->transfer_order)
        return mbsp_fail_memory(error);
    model->time_unit = find_time_unit(model);
    order_transfers(model);

    mbsp_model_add_pebbling(model);
    if (!model->mip.failure)
        mbsp_model_add_tightening(model);
    if (!model->mip.failure)
        add_objective(model);
    return mbsp_mip_finish(&model->mip, error);
}
