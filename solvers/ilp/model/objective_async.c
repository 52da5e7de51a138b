/* The asynchronous cost in the ILP of a window, for both formulations.
 *
 * finish(p, t) is the time at which processor p ends step t, and available(v) the time at which the
 * save of value v ends. Before the first step, finish is the time at which p is ready for the
 * window. A tail is the longest path through the rest of the schedule. With a big M:
 *
 *     minimise makespan
 *
 *     follows    finish(p, t) >= finish(p, t - 1) + the time of all p's actions in t
 *     saved_at   available(v) >= finish(p, t - 1) + the time of p's saves in t up to v
 *                                - M * (1 - save(v, p, t))
 *     waits_for  finish(p, t) >= available(v) + the time of p's loads in t from v on
 *                                - M * (1 - load(v, p, t))
 *     finishes   makespan >= finish(p, the last step) + tail(p)
 *     awaited    makespan >= available(v) + tail(v), if v is loaded outside the window
 *
 * "Up to v" and "from v on" refer to the model's transfer order, in which every step saves and
 * loads its values. So each transfer has a time of its own. In the paper of Papp, Böhnlein and
 * Yzelman it has only that of its whole step.
 *
 * If the window cannot save v, available(v) is the constant that the present schedule gives. In the
 * steps formulation, each processor decides by itself whether a step computes or communicates. */
#include "solvers/ilp/model/objective_async.h"

#include "core/array.h"
#include "solvers/ilp/model/step_rows.h"

#include <math.h>

/* A row looks at many transfers that are constants and add no term. So the limit on the MIP's size
 * does not bound the time that building takes. A model is also too large if its rows look at more
 * than this many transfers for each term that the limit allows. */
static const size_t VISITS_PER_TERM = 20;

/* The state of the objective while it is built, step by step. */
struct async_builder {
    struct mbsp_model *model;
    int *finish;    /* per processor: the column of finish(p, t) for its latest step so far */
    int *available; /* per value: its column, or MBSP_MIP_ZERO while no step so far may save it */
    double origin;  /* the time from which all columns count: when the first processor is ready */
    double big_m;   /* large enough for every solution that could be an improvement */
    size_t transfers_visited;
};

static int add_time_column(struct async_builder *builder, struct mbsp_mip_name name)
{
    return mbsp_mip_amount(&builder->model->mip, name, 0, builder->model->time_unit);
}

/* The column of the action on the value that has this position in the transfer order. */
static int column_at(const struct mbsp_model *model, enum mbsp_ilp_action action, int position,
                     int processor, int step)
{
    return mbsp_model_at(model, model->transfer_order[position], processor, step)->action[action];
}

/* Adds to the open row the time of the step's saves or loads, for the positions in the transfer
 * order from `first` up to `end`. */
static void add_transfers(struct async_builder *builder, enum mbsp_ilp_action action, int first,
                          int end, int processor, int step)
{
    struct mbsp_model *model = builder->model;
    builder->transfers_visited += (size_t)(end - first);
    if (model->mip.size_limit > 0 &&
        builder->transfers_visited / VISITS_PER_TERM > model->mip.size_limit)
        model->mip.failure = MBSP_ETOOLARGE;
    for (int position = first; position < end; position++)
        mbsp_mip_add(&model->mip,
                     mbsp_model_time(model, action, model->transfer_order[position], processor),
                     column_at(model, action, position, processor, step));
}

/* Adds -M * (1 - action) to the open row, which then binds only if the action is taken. */
static void add_condition(struct async_builder *builder, int action_column)
{
    if (action_column == MBSP_MIP_ONE)
        return;
    mbsp_mip_add(&builder->model->mip, builder->big_m, action_column);
    mbsp_mip_add(&builder->model->mip, -builder->big_m, MBSP_MIP_ONE);
}

/* Adds the rows saved_at. An output needs none, since nothing waits for it. */
static void add_save_rows(struct async_builder *builder, int processor, int step)
{
    struct mbsp_model *model = builder->model;
    for (int position = 0; position < model->grid.value_count && !model->mip.failure; position++) {
        int value = model->transfer_order[position], node = mbsp_model_node(model, value);
        int save = column_at(model, MBSP_ILP_SAVE, position, processor, step);
        if (save == MBSP_MIP_ZERO || mbsp_dag_is_output(mbsp_model_instance(model)->dag, node))
            continue;
        if (builder->available[value] == MBSP_MIP_ZERO)
            builder->available[value] = add_time_column(builder, MBSP_MIP_NAME("available", node));
        mbsp_mip_add(&model->mip, 1, builder->finish[processor]);
        add_transfers(builder, MBSP_ILP_SAVE, 0, position + 1, processor, step);
        add_condition(builder, save);
        mbsp_mip_at_most_column(&model->mip, MBSP_MIP_NAME("saved_at", node, processor, step),
                                builder->available[value]);
    }
}

/* Adds the rows waits_for. A value that is available before the origin needs none. */
static void add_load_rows(struct async_builder *builder, int processor, int step)
{
    struct mbsp_model *model = builder->model;
    for (int position = 0; position < model->grid.value_count && !model->mip.failure; position++) {
        int value = model->transfer_order[position];
        int load = column_at(model, MBSP_ILP_LOAD, position, processor, step);
        double present = model->grid.window->values[value].available - builder->origin;
        bool fixed = builder->available[value] == MBSP_MIP_ZERO;
        if (load == MBSP_MIP_ZERO || (fixed && present <= 0))
            continue;
        mbsp_mip_add(&model->mip, fixed ? present : 1,
                     fixed ? MBSP_MIP_ONE : builder->available[value]);
        add_transfers(builder, MBSP_ILP_LOAD, position, model->grid.value_count, processor, step);
        add_condition(builder, load);
        mbsp_mip_at_most_column(
            &model->mip, MBSP_MIP_NAME("waits_for", mbsp_model_node(model, value), processor, step),
            builder->finish[processor]);
    }
}

/* Adds the column finish(p, t), and all the rows of the processor's step. */
static void add_step(struct async_builder *builder, int processor, int step)
{
    struct mbsp_model *model = builder->model;
    if (model->grid.spec.formulation == MBSP_ILP_STEPS) {
        int communicates =
            mbsp_mip_binary(&model->mip, MBSP_MIP_NAME("communicates", processor, step), 0);
        mbsp_mip_set_start(&model->mip, communicates,
                           model->grid.steps[step].action != MBSP_ILP_COMPUTE);
        mbsp_model_add_step_kind_rows(model, processor, step, communicates);
    }
    add_save_rows(builder, processor, step);
    int finish = add_time_column(builder, MBSP_MIP_NAME("finish", processor, step));
    mbsp_mip_add(&model->mip, 1, builder->finish[processor]);
    for (int action = 0; action < MBSP_ILP_ACTION_COUNT; action++)
        mbsp_model_add_time(model, action, processor, step);
    mbsp_mip_at_most_column(&model->mip, MBSP_MIP_NAME("follows", processor, step), finish);
    builder->finish[processor] = finish;
    add_load_rows(builder, processor, step);
}

/* Chooses the origin and M, and gives each processor a column for the time at which it is ready. */
static void add_ready_times(struct async_builder *builder)
{
    struct mbsp_mip *mip = &builder->model->mip;
    const struct mbsp_window *window = builder->model->grid.window;
    double latest = 0;
    builder->origin = INFINITY;
    for (int processor = 0; processor < window->span.processor_count; processor++) {
        builder->origin = fmin(builder->origin, window->processors[processor].ready);
        latest = fmax(latest, window->processors[processor].ready);
    }
    for (int value = 0; value < window->value_count; value++)
        if (window->values[value].stored_from != MBSP_NEVER)
            latest = fmax(latest, window->values[value].available);
    /* The window's present operations all end by `latest` plus their total time. That time counts a
     * second time for the transfers that a row adds to a finish. */
    builder->big_m = latest - builder->origin + 2 * mbsp_window_total_op_time(window);
    for (int processor = 0; processor < window->span.processor_count; processor++) {
        builder->finish[processor] = add_time_column(builder, MBSP_MIP_NAME("ready", processor));
        mbsp_mip_add(mip, window->processors[processor].ready - builder->origin, MBSP_MIP_ONE);
        mbsp_mip_at_most_column(mip, MBSP_MIP_NAME("starts", processor),
                                builder->finish[processor]);
    }
}

/* Adds the column makespan, with the rows finishes and awaited. */
static void add_makespan(struct async_builder *builder)
{
    struct mbsp_mip *mip = &builder->model->mip;
    const struct mbsp_window *window = builder->model->grid.window;
    int makespan = mbsp_mip_amount(mip, MBSP_MIP_NAME("makespan", 0), 1, builder->model->time_unit);
    for (int processor = 0; processor < window->span.processor_count; processor++) {
        mbsp_mip_add(mip, 1, builder->finish[processor]);
        mbsp_mip_add(mip, window->processors[processor].tail, MBSP_MIP_ONE);
        mbsp_mip_at_most_column(mip, MBSP_MIP_NAME("finishes", processor), makespan);
    }
    for (int value = 0; value < window->value_count; value++) {
        if (builder->available[value] == MBSP_MIP_ZERO || window->values[value].tail < 0)
            continue;
        mbsp_mip_add(mip, 1, builder->available[value]);
        mbsp_mip_add(mip, window->values[value].tail, MBSP_MIP_ONE);
        mbsp_mip_at_most_column(mip, MBSP_MIP_NAME("awaited", window->values[value].node),
                                makespan);
    }
    mip->offset += builder->origin;
}

void mbsp_model_add_async_objective(struct mbsp_model *model)
{
    assert(mbsp_model_instance(model)->cost_model == MBSP_COST_ASYNC);
    const struct mbsp_grid *grid = &model->grid;
    struct async_builder builder = {
        .model = model,
        .finish = mbsp_array((size_t)grid->processor_count, sizeof(int)),
        .available = mbsp_int_array((size_t)grid->value_count, MBSP_MIP_ZERO),
    };
    if (builder.finish && builder.available) {
        add_ready_times(&builder);
        for (int step = 0; step < grid->step_count && !model->mip.failure; step++)
            for (int processor = 0; processor < grid->processor_count; processor++)
                add_step(&builder, processor, step);
        add_makespan(&builder);
    } else {
        model->mip.failure = MBSP_ENOMEM;
    }
    free(builder.finish);
    free(builder.available);
}
