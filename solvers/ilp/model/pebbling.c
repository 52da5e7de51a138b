/* The variables of the ILP, and the rules of the red-blue pebble game as rows.
 *
 * For a value v, a processor p and a time step t there are the binaries compute(v, p, t),
 * save(v, p, t) and load(v, p, t). red(v, p, t) says that v is in p's fast memory when t begins,
 * and blue(v, t) that it is in slow memory then. A delete is red falling from 1 to 0. With their
 * names, and without the indices that are the same throughout, the rows are:
 *
 *     edge              compute(v) <= red(u) + compute(u), for each parent u of v
 *     save_needs_red    save <= red
 *     load_needs_blue   load <= blue
 *     red_stays         red(t + 1) <= red(t) + compute(t) + load(t)
 *     blue_stays        blue(t + 1) = blue(t) + sum over p of save(p, t)
 *     memory            sum over v of size(v) * (red + compute + load) <= capacity(p)
 *     red_at_end        red >= 1 at the window's end, if the rest of the schedule needs v on p
 *     saved             blue >= 1 at the step by which v is due
 *     once              sum over p and t of compute <= 1, if recomputation is forbidden
 *
 * Red and blue are continuous, from 0 to 1. That is enough, since a whole action needs whole
 * pebbles, and the deletes are worked out afterwards from the actions alone.
 *
 * A variable whose value is known is a constant instead of a column. The MIP drops the rows that
 * constants satisfy, so fixed values add next to nothing. */
#include "solvers/ilp/model/pebbling.h"

/* Adds a column for red or blue. */
static int add_pebble(struct mbsp_mip *mip, struct mbsp_mip_name name, bool start)
{
    return mbsp_mip_column(mip, (struct mbsp_mip_column){.name = name, .upper = 1, .start = start});
}

static void add_actions(struct mbsp_model *model, int value, int processor, int step)
{
    static const char *const families[] = {"compute", "save", "load"};
    const struct mbsp_grid_point *point = mbsp_grid_at(&model->grid, value, processor, step);
    for (int action = 0; action < MBSP_ILP_ACTION_COUNT; action++) {
        int column = mbsp_point_in_incumbent(point, action) ? MBSP_MIP_ONE : MBSP_MIP_ZERO;
        if (mbsp_point_is_optional(point, action)) {
            assert(model->grid.window->values[value].freedom != MBSP_VALUE_FIXED);
            column = mbsp_mip_binary(
                &model->mip,
                MBSP_MIP_NAME(families[action], mbsp_model_node(model, value), processor, step),
                model->grid.spec.op_time_weight * mbsp_model_time(model, action, value, processor));
            mbsp_mip_set_start(&model->mip, column, mbsp_point_in_incumbent(point, action));
        }
        mbsp_model_at(model, value, processor, step)->action[action] = column;
    }
}

/* Whether all the window's values fit the processor's fast memory at once. It then needs no memory
 * rows. */
static bool all_values_fit(const struct mbsp_model *model, int processor)
{
    double total = 0;
    for (int value = 0; value < model->grid.value_count; value++)
        total += mbsp_model_instance(model)->dag->size[mbsp_model_node(model, value)];
    return total <= model->grid.window->processors[processor].capacity;
}

/* Returns the column or constant for red in this step. A value is best deleted right after it is
 * read. So red can change only after a step in which the value may arrive or be read, and after any
 * other step the same column goes on. */
static int choose_red(struct mbsp_model *model, int value, int processor, int step)
{
    const struct mbsp_grid_point *point = mbsp_grid_at(&model->grid, value, processor, step);
    if (!point->may_be_needed)
        return MBSP_MIP_ZERO;
    if (step == 0) {
        if (!mbsp_window_holding(model->grid.window, value, processor)->at_start)
            return MBSP_MIP_ZERO;
    } else if (!mbsp_point_may_arrive(point - 1)) {
        int before = mbsp_model_at(model, value, processor, step - 1)->red;
        if (!point[-1].may_be_read || before == MBSP_MIP_ZERO)
            return before;
    }
    if (point->must_be_red)
        return MBSP_MIP_ONE;
    return add_pebble(&model->mip,
                      MBSP_MIP_NAME("red", mbsp_model_node(model, value), processor, step),
                      point->red_in_incumbent);
}

/* Adds the value's red columns on the processor, with the rows red_stays and red_at_end. */
static void add_red(struct mbsp_model *model, int value, int processor)
{
    struct mbsp_mip *mip = &model->mip;
    int node = mbsp_model_node(model, value), steps = model->grid.step_count;
    struct mbsp_point_columns *at = mbsp_model_at(model, value, processor, 0);
    at[0].red = choose_red(model, value, processor, 0);
    for (int step = 0; step < steps; step++) {
        at[step + 1].red = choose_red(model, value, processor, step + 1);
        if (at[step + 1].red == at[step].red || at[step + 1].red == MBSP_MIP_ZERO)
            continue;
        mbsp_mip_add(mip, 1, at[step + 1].red);
        mbsp_mip_add(mip, -1, at[step].red);
        mbsp_mip_add(mip, -1, at[step].action[MBSP_ILP_COMPUTE]);
        mbsp_mip_add(mip, -1, at[step].action[MBSP_ILP_LOAD]);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("red_stays", node, processor, step), 0);
    }
    if (mbsp_window_holding(model->grid.window, value, processor)->at_end) {
        mbsp_mip_add(mip, 1, at[steps].red);
        mbsp_mip_at_least(mip, MBSP_MIP_NAME("red_at_end", node, processor), 1);
    }
}

/* A fixed value is red exactly where it is in the incumbent. */
static void fix_red(struct mbsp_model *model, int value, int processor)
{
    for (int step = 0; step <= model->grid.step_count; step++)
        mbsp_model_at(model, value, processor, step)->red =
            mbsp_grid_at(&model->grid, value, processor, step)->red_in_incumbent ? MBSP_MIP_ONE
                                                                                 : MBSP_MIP_ZERO;
}

/* save <= red and load <= blue, on every processor. */
static void add_transfer_rows(struct mbsp_model *model, int value, int step, int blue)
{
    struct mbsp_mip *mip = &model->mip;
    int node = mbsp_model_node(model, value);
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        const struct mbsp_point_columns *at = mbsp_model_at(model, value, processor, step);
        if (at->action[MBSP_ILP_SAVE] != MBSP_MIP_ZERO) {
            mbsp_mip_add(mip, 1, at->action[MBSP_ILP_SAVE]);
            mbsp_mip_add(mip, -1, at->red);
            mbsp_mip_at_most(mip, MBSP_MIP_NAME("save_needs_red", node, processor, step), 0);
        }
        if (at->action[MBSP_ILP_LOAD] != MBSP_MIP_ZERO) {
            mbsp_mip_add(mip, 1, at->action[MBSP_ILP_LOAD]);
            mbsp_mip_add(mip, -1, blue);
            mbsp_mip_at_most(mip, MBSP_MIP_NAME("load_needs_blue", node, processor, step), 0);
        }
    }
}

/* Takes blue(t), adds the row blue_stays, and returns blue(t + 1). As blue is at most 1, the
 * equation also forbids a second save, which is never of use. */
static int add_blue(struct mbsp_model *model, int value, int step, int blue)
{
    struct mbsp_mip *mip = &model->mip;
    int node = mbsp_model_node(model, value);
    bool may_save = false, saved = mbsp_mip_start(mip, blue) > 0;
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        const struct mbsp_grid_point *point = mbsp_grid_at(&model->grid, value, processor, step);
        may_save |= mbsp_point_allows(point, MBSP_ILP_SAVE);
        saved |= mbsp_point_in_incumbent(point, MBSP_ILP_SAVE);
    }
    if (!may_save)
        return blue;
    int next = add_pebble(mip, MBSP_MIP_NAME("blue", node, step + 1), saved);
    mbsp_mip_add(mip, 1, next);
    mbsp_mip_add(mip, -1, blue);
    for (int processor = 0; processor < model->grid.processor_count; processor++)
        mbsp_mip_add(mip, -1, mbsp_model_at(model, value, processor, step)->action[MBSP_ILP_SAVE]);
    mbsp_mip_equal(mip, MBSP_MIP_NAME("blue_stays", node, step), 0);
    return next;
}

/* Follows the value's blue pebble through the steps. Once slow memory has the value from outside
 * the window, it may be loaded freely and is not saved, so no more rows are needed. */
static void add_slow_memory(struct mbsp_model *model, int value)
{
    int blue = MBSP_MIP_ZERO;
    for (int step = 0; step < model->grid.step_count; step++) {
        if (mbsp_grid_is_stored(&model->grid, value, step))
            return;
        add_transfer_rows(model, value, step, blue);
        blue = add_blue(model, value, step, blue);
        if (step + 1 == mbsp_grid_due_step(&model->grid, value)) {
            mbsp_mip_add(&model->mip, 1, blue);
            mbsp_mip_at_least(&model->mip, MBSP_MIP_NAME("saved", mbsp_model_node(model, value)),
                              1);
        }
    }
}

/* compute(v) <= red(u) + compute(u), for each parent u. The parents have their columns already. */
static void add_parent_rows(struct mbsp_model *model, int value, int processor, int step)
{
    const struct mbsp_window *window = model->grid.window;
    int compute = mbsp_model_at(model, value, processor, step)->action[MBSP_ILP_COMPUTE];
    if (compute == MBSP_MIP_ZERO)
        return;
    struct mbsp_nodes parents = mbsp_window_parents(window, value);
    int first_edge = window->instance->dag->parent_start[mbsp_model_node(model, value)];
    for (int i = 0; i < parents.count; i++) {
        const struct mbsp_point_columns *parent =
            mbsp_model_at(model, window->value_of[parents.at[i]], processor, step);
        mbsp_mip_add(&model->mip, 1, compute);
        mbsp_mip_add(&model->mip, -1, parent->red);
        mbsp_mip_add(&model->mip, -1, parent->action[MBSP_ILP_COMPUTE]);
        mbsp_mip_at_most(&model->mip, MBSP_MIP_NAME("edge", first_edge + i, processor, step), 0);
    }
}

/* The red values and those that arrive in the step fit the fast memory. A step in which nothing can
 * arrive needs no row. */
static void add_memory_row(struct mbsp_model *model, int processor, int step)
{
    bool grows = false;
    for (int value = 0; value < model->grid.value_count && !grows; value++)
        grows = mbsp_point_may_arrive(mbsp_grid_at(&model->grid, value, processor, step));
    if (!grows)
        return;
    for (int value = 0; value < model->grid.value_count; value++) {
        const struct mbsp_point_columns *at = mbsp_model_at(model, value, processor, step);
        double size = mbsp_model_instance(model)->dag->size[mbsp_model_node(model, value)];
        mbsp_mip_add(&model->mip, size, at->red);
        mbsp_mip_add(&model->mip, size, at->action[MBSP_ILP_COMPUTE]);
        mbsp_mip_add(&model->mip, size, at->action[MBSP_ILP_LOAD]);
    }
    mbsp_mip_at_most(&model->mip, MBSP_MIP_NAME("memory", processor, step),
                     model->grid.window->processors[processor].capacity);
}

static void add_once_row(struct mbsp_model *model, int value)
{
    for (int processor = 0; processor < model->grid.processor_count; processor++)
        for (int step = 0; step < model->grid.step_count; step++)
            mbsp_mip_add(&model->mip, 1,
                         mbsp_model_at(model, value, processor, step)->action[MBSP_ILP_COMPUTE]);
    mbsp_mip_at_most(&model->mip, MBSP_MIP_NAME("once", mbsp_model_node(model, value)), 1);
}

static void add_value(struct mbsp_model *model, int value)
{
    bool fixed = model->grid.window->values[value].freedom == MBSP_VALUE_FIXED;
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        for (int step = 0; step < model->grid.step_count; step++) {
            add_actions(model, value, processor, step);
            add_parent_rows(model, value, processor, step);
        }
        if (fixed)
            fix_red(model, value, processor);
        else
            add_red(model, value, processor);
    }
    if (!fixed)
        add_slow_memory(model, value);
    if (!fixed && !mbsp_model_instance(model)->recompute)
        add_once_row(model, value);
}

void mbsp_model_add_pebbling(struct mbsp_model *model)
{
    assert(model->mip.column_count == 0);
    for (int value = 0; value < model->grid.value_count && !model->mip.failure; value++)
        add_value(model, value);
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        if (all_values_fit(model, processor))
            continue;
        for (int step = 0; step < model->grid.step_count && !model->mip.failure; step++)
            add_memory_row(model, processor, step);
    }
}
