/* The asynchronous cost, for both models. A step saves and then loads its values in one fixed
 * order, so each transfer has its own time where the paper has only the step's. */
#include "solvers/ilp/model/rows.h"

#include "core/array.h"

#include <math.h>

/* Frozen transfers add no terms, so the model's size limit alone does not bound the time that its
 * rows take. They may look at so many transfers for each term allowed. */
static const size_t LOOKS_PER_TERM = 20;

struct clocks {
    struct mbsp_model *model;
    int *finish;    /* per processor: the column of its latest step so far */
    int *available; /* per value: a column, or MBSP_MIP_ZERO if it keeps its present time */
    double origin;  /* time 0 of the columns */
    double big;     /* no less than any column in a solution worth having */
    size_t looks;
};

static int add_moment(struct clocks *clocks, struct mbsp_mip_name name)
{
    return mbsp_mip_amount(&clocks->model->mip, name, 0, clocks->model->time_unit);
}

static int column_at(const struct mbsp_model *model, enum mbsp_action action, int position,
                     int processor, int step)
{
    return mbsp_model_at(model, model->transfer_order[position], processor, step)->action[action];
}

/* Adds the time of the step's transfers from one position in the order up to another. */
static void add_transfers(struct clocks *clocks, enum mbsp_action action, int first, int end,
                          int processor, int step)
{
    struct mbsp_model *model = clocks->model;
    clocks->looks += (size_t)(end - first);
    if (model->mip.size_limit > 0 && clocks->looks / LOOKS_PER_TERM > model->mip.size_limit)
        model->mip.failure = MBSP_ETOOLARGE;
    for (int position = first; position < end; position++)
        mbsp_mip_add(&model->mip, mbsp_model_time(model, action, model->transfer_order[position]),
                     column_at(model, action, position, processor, step));
}

/* Lets the open row bind only if the action is taken. */
static void add_condition(struct clocks *clocks, int action_column)
{
    if (action_column == MBSP_MIP_ONE)
        return;
    mbsp_mip_add(&clocks->model->mip, clocks->big, action_column);
    mbsp_mip_add(&clocks->model->mip, -clocks->big, MBSP_MIP_ONE);
}

/* available(v) >= finish(p, t - 1) + the saves up to v, if p saves v at t */
static void add_save_rows(struct clocks *clocks, int processor, int step)
{
    struct mbsp_model *model = clocks->model;
    for (int position = 0; position < model->grid.value_count && !model->mip.failure; position++) {
        int value = model->transfer_order[position], node = mbsp_model_node(model, value);
        int save = column_at(model, MBSP_SAVE, position, processor, step);
        if (save == MBSP_MIP_ZERO || mbsp_dag_is_output(mbsp_model_instance(model)->dag, node))
            continue;
        if (clocks->available[value] == MBSP_MIP_ZERO)
            clocks->available[value] = add_moment(clocks, MBSP_MIP_NAME("available", node));
        mbsp_mip_add(&model->mip, 1, clocks->finish[processor]);
        add_transfers(clocks, MBSP_SAVE, 0, position + 1, processor, step);
        add_condition(clocks, save);
        mbsp_mip_cover(&model->mip, MBSP_MIP_NAME("saved_at", node, processor, step),
                       clocks->available[value]);
    }
}

/* finish(p, t) >= available(v) + the loads from v on, if p loads v at t */
static void add_load_rows(struct clocks *clocks, int processor, int step)
{
    struct mbsp_model *model = clocks->model;
    for (int position = 0; position < model->grid.value_count && !model->mip.failure; position++) {
        int value = model->transfer_order[position];
        int load = column_at(model, MBSP_LOAD, position, processor, step);
        double present = model->grid.window->values[value].available - clocks->origin;
        bool fixed = clocks->available[value] == MBSP_MIP_ZERO;
        if (load == MBSP_MIP_ZERO || (fixed && present <= 0))
            continue;
        mbsp_mip_add(&model->mip, fixed ? present : 1,
                     fixed ? MBSP_MIP_ONE : clocks->available[value]);
        add_transfers(clocks, MBSP_LOAD, position, model->grid.value_count, processor, step);
        add_condition(clocks, load);
        mbsp_mip_cover(&model->mip,
                       MBSP_MIP_NAME("waits_for", mbsp_model_node(model, value), processor, step),
                       clocks->finish[processor]);
    }
}

/* finish(p, t) >= finish(p, t - 1) + the step's time */
static void add_step(struct clocks *clocks, int processor, int step)
{
    struct mbsp_model *model = clocks->model;
    if (model->grid.shape.model == MBSP_ILP_STEPS) {
        int communicates =
            mbsp_mip_binary(&model->mip, MBSP_MIP_NAME("communicates", processor, step), 0);
        mbsp_mip_set_start(&model->mip, communicates,
                           model->grid.steps[step].action != MBSP_COMPUTE);
        mbsp_add_one_kind_rows(model, processor, step, communicates);
    }
    add_save_rows(clocks, processor, step);
    int finish = add_moment(clocks, MBSP_MIP_NAME("finish", processor, step));
    mbsp_mip_add(&model->mip, 1, clocks->finish[processor]);
    for (int action = 0; action < MBSP_ACTIONS; action++)
        mbsp_add_time(model, action, processor, step);
    mbsp_mip_cover(&model->mip, MBSP_MIP_NAME("follows", processor, step), finish);
    clocks->finish[processor] = finish;
    add_load_rows(clocks, processor, step);
}

static void start_clocks(struct clocks *clocks)
{
    struct mbsp_mip *mip = &clocks->model->mip;
    const struct mbsp_window *window = clocks->model->grid.window;
    double latest = 0;
    clocks->origin = INFINITY;
    for (int processor = 0; processor < window->span.processor_count; processor++) {
        clocks->origin = fmin(clocks->origin, window->processors[processor].ready);
        latest = fmax(latest, window->processors[processor].ready);
    }
    for (int value = 0; value < window->value_count; value++)
        if (window->values[value].stored_from != MBSP_NEVER)
            latest = fmax(latest, window->values[value].available);
    /* Once for the latest finish, and once for the transfers that a row adds to it. */
    clocks->big = latest - clocks->origin + 2 * mbsp_model_serial_time(clocks->model);
    for (int processor = 0; processor < window->span.processor_count; processor++) {
        clocks->finish[processor] = add_moment(clocks, MBSP_MIP_NAME("ready", processor));
        mbsp_mip_add(mip, window->processors[processor].ready - clocks->origin, MBSP_MIP_ONE);
        mbsp_mip_cover(mip, MBSP_MIP_NAME("starts", processor), clocks->finish[processor]);
    }
}

/* The longest path through the window. */
static void add_makespan(struct clocks *clocks)
{
    struct mbsp_mip *mip = &clocks->model->mip;
    const struct mbsp_window *window = clocks->model->grid.window;
    int makespan = mbsp_mip_amount(mip, MBSP_MIP_NAME("makespan", 0), 1, clocks->model->time_unit);
    for (int processor = 0; processor < window->span.processor_count; processor++) {
        mbsp_mip_add(mip, 1, clocks->finish[processor]);
        mbsp_mip_add(mip, window->processors[processor].tail, MBSP_MIP_ONE);
        mbsp_mip_cover(mip, MBSP_MIP_NAME("finishes", processor), makespan);
    }
    for (int value = 0; value < window->value_count; value++) {
        if (clocks->available[value] == MBSP_MIP_ZERO || window->values[value].tail < 0)
            continue;
        mbsp_mip_add(mip, 1, clocks->available[value]);
        mbsp_mip_add(mip, window->values[value].tail, MBSP_MIP_ONE);
        mbsp_mip_cover(mip, MBSP_MIP_NAME("awaited", window->values[value].node), makespan);
    }
    mip->offset += clocks->origin;
}

void mbsp_add_async_objective(struct mbsp_model *model)
{
    const struct mbsp_grid *grid = &model->grid;
    struct clocks clocks = {
        .model = model,
        .finish = mbsp_array((size_t)grid->processor_count, sizeof(int)),
        .available = mbsp_int_array((size_t)grid->value_count, MBSP_MIP_ZERO),
    };
    if (clocks.finish && clocks.available) {
        start_clocks(&clocks);
        for (int step = 0; step < grid->step_count && !model->mip.failure; step++)
            for (int processor = 0; processor < grid->processor_count; processor++)
                add_step(&clocks, processor, step);
        add_makespan(&clocks);
    } else {
        model->mip.failure = MBSP_ENOMEM;
    }
    free(clocks.finish);
    free(clocks.available);
}
