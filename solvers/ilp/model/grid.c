#include "solvers/ilp/model/grid.h"

#include "core/array.h"

/* How the window's compute phases fall into runs that fit memory without a delete. */
struct runs {
    int *of_op;      /* per operation of the window's supersteps: its run within its phase */
    int *of_phase;   /* per superstep and processor: how many */
    int *first_step; /* per superstep */
};

static int *runs_of_phase(const struct mbsp_grid *grid, const struct runs *runs, int superstep,
                          int processor)
{
    return &runs->of_phase[superstep * grid->processor_count + processor];
}

static void cut_runs(const struct mbsp_grid *grid, struct runs *runs, int processor)
{
    const struct mbsp_window *window = grid->window;
    double held = window->processors[processor].held;
    double run_peak = held;
    for (size_t i = window->first_op; i < window->end_op; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        if (window->processor_of[op->processor] != processor || op->kind == MBSP_OP_SAVE)
            continue;
        double size = window->instance->dag->size[op->node];
        if (op->kind == MBSP_OP_COMPUTE) {
            int *count = runs_of_phase(grid, runs, op->superstep - window->span.first, processor);
            if (*count == 0 || run_peak + size > window->processors[processor].capacity) {
                ++*count;
                run_peak = held;
            }
            run_peak += size;
            runs->of_op[i - window->first_op] = *count - 1;
        }
        held += op->kind == MBSP_OP_COMPUTE || op->kind == MBSP_OP_LOAD ? size : -size;
    }
}

static int most_runs(const struct mbsp_grid *grid, const struct runs *runs, int superstep)
{
    int most = 1;
    for (int processor = 0; processor < grid->processor_count; processor++)
        if (*runs_of_phase(grid, runs, superstep, processor) > most)
            most = *runs_of_phase(grid, runs, superstep, processor);
    return most;
}

static bool is_joined_to_next(const struct mbsp_grid *grid, int superstep)
{
    return grid->shape.growth < 0 && superstep == grid->shape.seam;
}

static void add_steps(struct mbsp_grid *grid, enum mbsp_action action, int count)
{
    for (int i = 0; i < count; i++, grid->step_count++)
        if (grid->steps)
            grid->steps[grid->step_count] = (struct mbsp_step){grid->superstep_count, action};
}

static void close_superstep(struct mbsp_grid *grid)
{
    add_steps(grid, MBSP_COMPUTE, grid->shape.spare_steps);
    add_steps(grid, MBSP_SAVE, 1);
    add_steps(grid, MBSP_LOAD, 1);
    grid->superstep_count++;
}

/* Only counts them while the grid has no array for them. */
static void list_steps(struct mbsp_grid *grid, struct runs *runs)
{
    grid->step_count = grid->superstep_count = 0;
    for (int superstep = 0; superstep < mbsp_window_supersteps(grid->window); superstep++) {
        runs->first_step[superstep] = grid->step_count;
        add_steps(grid, MBSP_COMPUTE, most_runs(grid, runs, superstep));
        if (is_joined_to_next(grid, superstep))
            continue;
        close_superstep(grid);
        grid->load_step[superstep] = grid->step_count - 1;
        for (int i = 0; superstep == grid->shape.seam && i < grid->shape.growth; i++) {
            add_steps(grid, MBSP_COMPUTE, 1);
            close_superstep(grid);
        }
    }
    if (grid->shape.growth < 0)
        grid->load_step[grid->shape.seam] = grid->load_step[grid->shape.seam + 1];
}

static void offer(struct mbsp_grid *grid, int value, int step, enum mbsp_action action)
{
    if (grid->shape.model == MBSP_ILP_SUPERSTEPS && grid->steps[step].action != action)
        return;
    for (int processor = 0; processor < grid->processor_count; processor++)
        mbsp_grid_cell(grid, value, processor, step)->optional |= 1U << action;
}

static void offer_computes_near(struct mbsp_grid *grid, int value, int played_step)
{
    for (int step = 0; step < grid->step_count; step++)
        if (abs(grid->steps[step].superstep - grid->steps[played_step].superstep) <=
            grid->shape.reach)
            offer(grid, value, step, MBSP_COMPUTE);
}

/* The saves and loads of a joined seam have no step, and are for the ILP to replace. */
static void play_schedule(struct mbsp_grid *grid, const struct runs *runs)
{
    const struct mbsp_window *window = grid->window;
    for (size_t i = window->first_op; i < window->end_op; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        enum mbsp_action action = mbsp_action_of(op->kind);
        int superstep = op->superstep - window->span.first;
        if (!mbsp_window_contains(window, op) || action == MBSP_ACTIONS ||
            (action != MBSP_COMPUTE && is_joined_to_next(grid, superstep)))
            continue;
        int step = action == MBSP_COMPUTE
                       ? runs->first_step[superstep] + runs->of_op[i - window->first_op]
                       : grid->load_step[superstep] - (action == MBSP_SAVE);
        int value = window->value_of[op->node];
        mbsp_grid_cell(grid, value, window->processor_of[op->processor], step)->played |= 1U
                                                                                          << action;
        if (action == MBSP_COMPUTE && window->values[value].freedom == MBSP_MOVABLE)
            offer_computes_near(grid, value, step);
    }
}

static void offer_transfers(struct mbsp_grid *grid)
{
    for (int value = 0; value < grid->value_count; value++) {
        const struct mbsp_window_value *about = &grid->window->values[value];
        for (int step = 0; about->freedom != MBSP_FROZEN && step < grid->step_count; step++) {
            offer(grid, value, step, MBSP_LOAD);
            if (about->stored_from == MBSP_NEVER)
                offer(grid, value, step, MBSP_SAVE);
        }
    }
}

static bool fill(struct mbsp_grid *grid, struct runs *runs, size_t limit, struct mbsp_error *error)
{
    for (int processor = 0; processor < grid->processor_count; processor++)
        cut_runs(grid, runs, processor);
    list_steps(grid, runs);
    size_t cells = mbsp_grid_index(grid, grid->value_count, 0, 0);
    if (cells > limit)
        return mbsp_fail(error, MBSP_ETOOLARGE,
                         "the ILP is too large: %d values, %d processors and %d steps",
                         grid->value_count, grid->processor_count, grid->step_count);
    grid->steps = mbsp_array((size_t)grid->step_count, sizeof *grid->steps);
    grid->cells = mbsp_array(cells, sizeof *grid->cells);
    if (!grid->steps || !grid->cells)
        return mbsp_fail_memory(error);
    list_steps(grid, runs);
    play_schedule(grid, runs);
    offer_transfers(grid);
    return mbsp_grid_prune(grid) || mbsp_fail_memory(error);
}

bool mbsp_grid_lay(struct mbsp_grid *grid, const struct mbsp_window *window,
                   struct mbsp_shape shape, size_t limit, struct mbsp_error *error)
{
    size_t supersteps = (size_t)mbsp_window_supersteps(window);
    *grid = (struct mbsp_grid){
        .window = window,
        .shape = shape,
        .value_count = window->value_count,
        .processor_count = window->span.processor_count,
        .load_step = mbsp_array(supersteps, sizeof(int)),
    };
    struct runs runs = {
        .of_op = mbsp_array(window->end_op - window->first_op, sizeof(int)),
        .of_phase = mbsp_array(supersteps * (size_t)grid->processor_count, sizeof(int)),
        .first_step = mbsp_array(supersteps, sizeof(int)),
    };
    bool ok = grid->load_step && runs.of_op && runs.of_phase && runs.first_step
                  ? fill(grid, &runs, limit, error)
                  : mbsp_fail_memory(error);
    free(runs.of_op);
    free(runs.of_phase);
    free(runs.first_step);
    return ok;
}

void mbsp_grid_release(struct mbsp_grid *grid)
{
    free(grid->steps);
    free(grid->load_step);
    free(grid->cells);
    *grid = (struct mbsp_grid){0};
}
