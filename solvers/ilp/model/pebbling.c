/* The rules of the game, shared by both formulations. Red and blue may be fractions: whole
 * operations need whole pebbles, and the deletes are worked out afterwards. */
#include "solvers/ilp/model/rows.h"

static int add_pebble(struct mbsp_mip *mip, struct mbsp_mip_name name, bool start)
{
    return mbsp_mip_column(mip, (struct mbsp_mip_column){.name = name, .upper = 1, .start = start});
}

static void add_actions(struct mbsp_model *model, int value, int processor, int step)
{
    static const char *const families[] = {"compute", "save", "load"};
    const struct mbsp_cell *cell = mbsp_grid_cell(&model->grid, value, processor, step);
    for (int action = 0; action < MBSP_ACTIONS; action++) {
        int column = mbsp_cell_plays(cell, action) ? MBSP_MIP_ONE : MBSP_MIP_ZERO;
        if (mbsp_cell_offers(cell, action)) {
            column = mbsp_mip_binary(
                &model->mip,
                MBSP_MIP_NAME(families[action], mbsp_model_node(model, value), processor, step),
                model->grid.shape.slope * mbsp_model_time(model, action, value));
            mbsp_mip_set_start(&model->mip, column, mbsp_cell_plays(cell, action));
        }
        mbsp_model_at(model, value, processor, step)->action[action] = column;
    }
}

/* Whether all the window's values fit the processor's fast memory at once. */
static bool is_roomy(const struct mbsp_model *model, int processor)
{
    double total = 0;
    for (int value = 0; value < model->grid.value_count; value++)
        total += mbsp_model_instance(model)->dag->size[mbsp_model_node(model, value)];
    return total <= model->grid.window->processors[processor].capacity;
}

/* The column for red as the step begins. A value is best deleted right after it is read, so red
 * needs a new column only where something can happen to it. */
static int choose_red(struct mbsp_model *model, int value, int processor, int step)
{
    const struct mbsp_cell *cell = mbsp_grid_cell(&model->grid, value, processor, step);
    if (!cell->wanted)
        return MBSP_MIP_ZERO;
    if (step == 0) {
        if (!mbsp_window_holding(model->grid.window, value, processor)->at_start)
            return MBSP_MIP_ZERO;
    } else if (!mbsp_cell_allows(cell - 1, MBSP_COMPUTE) &&
               !mbsp_cell_allows(cell - 1, MBSP_LOAD)) {
        int before = mbsp_model_at(model, value, processor, step - 1)->red;
        if (!cell[-1].read || before == MBSP_MIP_ZERO)
            return before;
    }
    if (cell->required)
        return MBSP_MIP_ONE;
    return add_pebble(&model->mip,
                      MBSP_MIP_NAME("red", mbsp_model_node(model, value), processor, step),
                      cell->held);
}

/* red(t + 1) <= red(t) + compute(t) + load(t), and red at the end if the schedule goes on with it
 */
static void add_red(struct mbsp_model *model, int value, int processor)
{
    struct mbsp_mip *mip = &model->mip;
    int node = mbsp_model_node(model, value), steps = model->grid.step_count;
    struct mbsp_cell_columns *at = mbsp_model_at(model, value, processor, 0);
    at[0].red = choose_red(model, value, processor, 0);
    for (int step = 0; step < steps; step++) {
        at[step + 1].red = choose_red(model, value, processor, step + 1);
        if (at[step + 1].red == at[step].red || at[step + 1].red == MBSP_MIP_ZERO)
            continue;
        mbsp_mip_add(mip, 1, at[step + 1].red);
        mbsp_mip_add(mip, -1, at[step].red);
        mbsp_mip_add(mip, -1, at[step].action[MBSP_COMPUTE]);
        mbsp_mip_add(mip, -1, at[step].action[MBSP_LOAD]);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("red_stays", node, processor, step), 0);
    }
    if (mbsp_window_holding(model->grid.window, value, processor)->at_end) {
        mbsp_mip_add(mip, 1, at[steps].red);
        mbsp_mip_at_least(mip, MBSP_MIP_NAME("red_at_end", node, processor), 1);
    }
}

static void freeze_red(struct mbsp_model *model, int value, int processor)
{
    for (int step = 0; step <= model->grid.step_count; step++)
        mbsp_model_at(model, value, processor, step)->red =
            mbsp_grid_cell(&model->grid, value, processor, step)->held ? MBSP_MIP_ONE
                                                                       : MBSP_MIP_ZERO;
}

/* save <= red, load <= blue */
static void add_transfer_rows(struct mbsp_model *model, int value, int step, int blue)
{
    struct mbsp_mip *mip = &model->mip;
    int node = mbsp_model_node(model, value);
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        const struct mbsp_cell_columns *at = mbsp_model_at(model, value, processor, step);
        if (at->action[MBSP_SAVE] != MBSP_MIP_ZERO) {
            mbsp_mip_add(mip, 1, at->action[MBSP_SAVE]);
            mbsp_mip_add(mip, -1, at->red);
            mbsp_mip_at_most(mip, MBSP_MIP_NAME("save_needs_red", node, processor, step), 0);
        }
        if (at->action[MBSP_LOAD] != MBSP_MIP_ZERO) {
            mbsp_mip_add(mip, 1, at->action[MBSP_LOAD]);
            mbsp_mip_add(mip, -1, blue);
            mbsp_mip_at_most(mip, MBSP_MIP_NAME("load_needs_blue", node, processor, step), 0);
        }
    }
}

/* blue(t + 1) = blue(t) + the saves at t: a second save is never of use. Returns blue(t + 1). */
static int add_blue(struct mbsp_model *model, int value, int step, int blue)
{
    struct mbsp_mip *mip = &model->mip;
    int node = mbsp_model_node(model, value);
    bool may_save = false, saved = mbsp_mip_start(mip, blue) > 0;
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        const struct mbsp_cell *cell = mbsp_grid_cell(&model->grid, value, processor, step);
        may_save |= mbsp_cell_allows(cell, MBSP_SAVE);
        saved |= mbsp_cell_plays(cell, MBSP_SAVE);
    }
    if (!may_save)
        return blue;
    int next = add_pebble(mip, MBSP_MIP_NAME("blue", node, step + 1), saved);
    mbsp_mip_add(mip, 1, next);
    mbsp_mip_add(mip, -1, blue);
    for (int processor = 0; processor < model->grid.processor_count; processor++)
        mbsp_mip_add(mip, -1, mbsp_model_at(model, value, processor, step)->action[MBSP_SAVE]);
    mbsp_mip_equal(mip, MBSP_MIP_NAME("blue_stays", node, step), 0);
    return next;
}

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

/* compute(v) <= red(u) + compute(u), for each parent u */
static void add_parent_rows(struct mbsp_model *model, int value, int processor, int step)
{
    const struct mbsp_window *window = model->grid.window;
    int compute = mbsp_model_at(model, value, processor, step)->action[MBSP_COMPUTE];
    if (compute == MBSP_MIP_ZERO)
        return;
    struct mbsp_nodes parents = mbsp_window_parents(window, value);
    int first_edge = window->instance->dag->parent_start[mbsp_model_node(model, value)];
    for (int i = 0; i < parents.count; i++) {
        const struct mbsp_cell_columns *parent =
            mbsp_model_at(model, window->value_of[parents.at[i]], processor, step);
        mbsp_mip_add(&model->mip, 1, compute);
        mbsp_mip_add(&model->mip, -1, parent->red);
        mbsp_mip_add(&model->mip, -1, parent->action[MBSP_COMPUTE]);
        mbsp_mip_at_most(&model->mip, MBSP_MIP_NAME("edge", first_edge + i, processor, step), 0);
    }
}

/* The red values and the step's results fit the fast memory. */
static void add_memory_row(struct mbsp_model *model, int processor, int step)
{
    bool grows = false;
    for (int value = 0; value < model->grid.value_count && !grows; value++) {
        const struct mbsp_cell *cell = mbsp_grid_cell(&model->grid, value, processor, step);
        grows = mbsp_cell_allows(cell, MBSP_COMPUTE) || mbsp_cell_allows(cell, MBSP_LOAD);
    }
    if (!grows)
        return;
    for (int value = 0; value < model->grid.value_count; value++) {
        const struct mbsp_cell_columns *at = mbsp_model_at(model, value, processor, step);
        double size = mbsp_model_instance(model)->dag->size[mbsp_model_node(model, value)];
        mbsp_mip_add(&model->mip, size, at->red);
        mbsp_mip_add(&model->mip, size, at->action[MBSP_COMPUTE]);
        mbsp_mip_add(&model->mip, size, at->action[MBSP_LOAD]);
    }
    mbsp_mip_at_most(&model->mip, MBSP_MIP_NAME("memory", processor, step),
                     model->grid.window->processors[processor].capacity);
}

static void add_no_recomputation(struct mbsp_model *model, int value)
{
    for (int processor = 0; processor < model->grid.processor_count; processor++)
        for (int step = 0; step < model->grid.step_count; step++)
            mbsp_mip_add(&model->mip, 1,
                         mbsp_model_at(model, value, processor, step)->action[MBSP_COMPUTE]);
    mbsp_mip_at_most(&model->mip, MBSP_MIP_NAME("once", mbsp_model_node(model, value)), 1);
}

static void add_value(struct mbsp_model *model, int value)
{
    bool frozen = model->grid.window->values[value].freedom == MBSP_FROZEN;
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        for (int step = 0; step < model->grid.step_count; step++) {
            add_actions(model, value, processor, step);
            add_parent_rows(model, value, processor, step);
        }
        if (frozen)
            freeze_red(model, value, processor);
        else
            add_red(model, value, processor);
    }
    if (!frozen)
        add_slow_memory(model, value);
    if (!frozen && !mbsp_model_instance(model)->recompute)
        add_no_recomputation(model, value);
}

void mbsp_add_pebbling(struct mbsp_model *model)
{
    for (int value = 0; value < model->grid.value_count && !model->mip.failure; value++)
        add_value(model, value);
    for (int processor = 0; processor < model->grid.processor_count; processor++) {
        bool roomy = is_roomy(model, processor);
        for (int step = 0; !roomy && step < model->grid.step_count && !model->mip.failure; step++)
            add_memory_row(model, processor, step);
    }
}
