/* Builds the grid of a window's ILP, which has a point for each value, processor and time step.
 *
 * 1. Each compute phase of the incumbent is cut into batches. A batch is as many consecutive
 *    computes as fit memory without a delete in between, so it can be one step of the ILP.
 * 2. The steps are listed. A superstep gets a compute step for each batch of the processor that has
 *    most, then the spare compute steps, a save step and a load step.
 * 3. The incumbent's operations are marked in their steps.
 * 4. The computes of movable values, and the transfers of all unfixed values, become optional. */
#include "solvers/ilp/model/grid.h"

#include "core/array.h"

struct compute_batches {
    int *of_op;      /* per operation from the window's first_op: a compute's batch in its phase */
    int *counts;     /* per superstep and processor of the window: how many batches it has */
    int *first_step; /* per superstep of the window: the step of its first batches */
};

static int *batch_count(const struct mbsp_grid *grid, const struct compute_batches *batches,
                        int superstep, int processor)
{
    return &batches->counts[superstep * grid->processor_count + processor];
}

static void cut_batches(const struct mbsp_grid *grid, struct compute_batches *batches,
                        int processor)
{
    const struct mbsp_window *window = grid->window;
    double held = window->processors[processor].start_size;
    double batch_peak = held; /* what was held when the batch began, plus its results so far */
    for (size_t i = window->first_op; i < window->end_op; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        if (window->processor_of[op->processor] != processor || op->kind == MBSP_OP_SAVE)
            continue;
        double size = window->instance->dag->size[op->node];
        if (op->kind == MBSP_OP_COMPUTE) {
            int *count = batch_count(grid, batches, op->superstep - window->span.first, processor);
            if (*count == 0 || batch_peak + size > window->processors[processor].capacity) {
                ++*count;
                batch_peak = held;
            }
            batch_peak += size;
            batches->of_op[i - window->first_op] = *count - 1;
        }
        held += op->kind == MBSP_OP_COMPUTE || op->kind == MBSP_OP_LOAD ? size : -size;
    }
}

/* At least 1, so that computes can move into a superstep that has none. */
static int most_batches(const struct mbsp_grid *grid, const struct compute_batches *batches,
                        int superstep)
{
    int most = 1;
    for (int processor = 0; processor < grid->processor_count; processor++)
        if (*batch_count(grid, batches, superstep, processor) > most)
            most = *batch_count(grid, batches, superstep, processor);
    return most;
}

static bool is_joined_to_next(const struct mbsp_grid *grid, int superstep)
{
    return grid->spec.extra_supersteps < 0 && superstep == grid->spec.change_at;
}

static void add_steps(struct mbsp_grid *grid, enum mbsp_ilp_action action, int count)
{
    for (int i = 0; i < count; i++, grid->step_count++)
        if (grid->steps)
            grid->steps[grid->step_count] = (struct mbsp_grid_step){grid->superstep_count, action};
}

static void close_superstep(struct mbsp_grid *grid)
{
    add_steps(grid, MBSP_ILP_COMPUTE, grid->spec.spare_compute_steps);
    add_steps(grid, MBSP_ILP_SAVE, 1);
    add_steps(grid, MBSP_ILP_LOAD, 1);
    grid->superstep_count++;
}

/* Runs twice: first without `grid->steps`, to count the steps, and then to fill that array. */
static void list_steps(struct mbsp_grid *grid, struct compute_batches *batches)
{
    const struct mbsp_model_spec *spec = &grid->spec;
    grid->step_count = grid->superstep_count = 0;
    for (int superstep = 0; superstep < mbsp_window_supersteps(grid->window); superstep++) {
        batches->first_step[superstep] = grid->step_count;
        add_steps(grid, MBSP_ILP_COMPUTE, most_batches(grid, batches, superstep));
        if (is_joined_to_next(grid, superstep))
            continue;
        close_superstep(grid);
        grid->load_step[superstep] = grid->step_count - 1;
        for (int i = 0; superstep == spec->change_at && i < spec->extra_supersteps; i++) {
            add_steps(grid, MBSP_ILP_COMPUTE, 1);
            close_superstep(grid);
        }
    }
    if (spec->extra_supersteps < 0)
        grid->load_step[spec->change_at] = grid->load_step[spec->change_at + 1];
}

/* Makes the action optional on every processor that may take it, if the formulation allows it in
 * this step. */
static void make_optional(struct mbsp_grid *grid, int value, int step, enum mbsp_ilp_action action)
{
    if (grid->spec.formulation == MBSP_ILP_SUPERSTEPS && grid->steps[step].action != action)
        return;
    const struct mbsp_window *window = grid->window;
    for (int processor = 0; processor < grid->processor_count; processor++)
        if (action != MBSP_ILP_COMPUTE ||
            mbsp_may_compute(window->instance, window->values[value].node,
                             window->processors[processor].number))
            mbsp_grid_at(grid, value, processor, step)->optional |= 1U << action;
}

static void make_computes_optional_near(struct mbsp_grid *grid, int value, int incumbent_step)
{
    int superstep = grid->steps[incumbent_step].superstep;
    for (int step = 0; step < grid->step_count; step++)
        if (abs(grid->steps[step].superstep - superstep) <= grid->spec.max_shift)
            make_optional(grid, value, step, MBSP_ILP_COMPUTE);
}

/* Marks the schedule's operation with this index, which is an action in the window. */
static void mark_in_incumbent(struct mbsp_grid *grid, const struct compute_batches *batches,
                              size_t index)
{
    const struct mbsp_window *window = grid->window;
    const struct mbsp_op *op = &window->schedule->ops[index];
    enum mbsp_ilp_action action = mbsp_ilp_action_of(op->kind);
    int superstep = op->superstep - window->span.first, value = window->value_of[op->node];

    /* The transfers between two joined supersteps have no step. The ILP must do without them. */
    if (action != MBSP_ILP_COMPUTE && is_joined_to_next(grid, superstep)) {
        assert(window->values[value].freedom != MBSP_VALUE_FIXED);
        return;
    }
    int step = action == MBSP_ILP_COMPUTE
                   ? batches->first_step[superstep] + batches->of_op[index - window->first_op]
                   : grid->load_step[superstep] - (action == MBSP_ILP_SAVE);
    assert(grid->steps[step].action == action);
    int processor = window->processor_of[op->processor];
    mbsp_grid_at(grid, value, processor, step)->in_incumbent |= 1U << action;
    if (action == MBSP_ILP_COMPUTE && window->values[value].freedom == MBSP_VALUE_MOVABLE)
        make_computes_optional_near(grid, value, step);
}

static void make_transfers_optional(struct mbsp_grid *grid, int value)
{
    for (int step = 0; step < grid->step_count; step++) {
        make_optional(grid, value, step, MBSP_ILP_LOAD);
        if (grid->window->values[value].stored_from == MBSP_NEVER)
            make_optional(grid, value, step, MBSP_ILP_SAVE);
    }
}

static bool fill(struct mbsp_grid *grid, struct compute_batches *batches, size_t size_limit,
                 struct mbsp_error *error)
{
    const struct mbsp_window *window = grid->window;
    for (int processor = 0; processor < grid->processor_count; processor++)
        cut_batches(grid, batches, processor);
    list_steps(grid, batches);
    if (mbsp_grid_point_count(grid) > size_limit)
        return mbsp_fail(error, MBSP_ETOOLARGE,
                         "the ILP is too large: %d values, %d processors and %d steps",
                         grid->value_count, grid->processor_count, grid->step_count);
    grid->steps = mbsp_array((size_t)grid->step_count, sizeof *grid->steps);
    grid->points = mbsp_array(mbsp_grid_point_count(grid), sizeof *grid->points);
    if (!grid->steps || !grid->points)
        return mbsp_fail_memory(error);
    list_steps(grid, batches);

    for (size_t i = window->first_op; i < window->end_op; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        if (mbsp_window_contains(window, op) && mbsp_ilp_is_action(op->kind))
            mark_in_incumbent(grid, batches, i);
    }
    for (int value = 0; value < grid->value_count; value++)
        if (window->values[value].freedom != MBSP_VALUE_FIXED)
            make_transfers_optional(grid, value);
    return true;
}

bool mbsp_grid_build(struct mbsp_grid *grid, const struct mbsp_window *window,
                     struct mbsp_model_spec spec, size_t size_limit, struct mbsp_error *error)
{
    assert(spec.extra_supersteps >= -1 && spec.spare_compute_steps >= 0 && spec.max_shift >= 0);
    assert(spec.extra_supersteps >= 0 ||
           (spec.change_at >= 0 && spec.change_at + 1 < mbsp_window_supersteps(window)));
    assert(window->has_all_ops ||
           (spec.extra_supersteps == 0 && spec.formulation == MBSP_ILP_SUPERSTEPS));
    size_t supersteps = (size_t)mbsp_window_supersteps(window);
    *grid = (struct mbsp_grid){
        .window = window,
        .spec = spec,
        .value_count = window->value_count,
        .processor_count = window->span.processor_count,
        .load_step = mbsp_array(supersteps, sizeof(int)),
    };
    struct compute_batches batches = {
        .of_op = mbsp_array(window->end_op - window->first_op, sizeof(int)),
        .counts = mbsp_array(supersteps * (size_t)grid->processor_count, sizeof(int)),
        .first_step = mbsp_array(supersteps, sizeof(int)),
    };
    bool ok = grid->load_step && batches.of_op && batches.counts && batches.first_step
                  ? fill(grid, &batches, size_limit, error)
                  : mbsp_fail_memory(error);
    free(batches.of_op);
    free(batches.counts);
    free(batches.first_step);
    return ok;
}

void mbsp_grid_release(struct mbsp_grid *grid)
{
    free(grid->steps);
    free(grid->load_step);
    free(grid->points);
    *grid = (struct mbsp_grid){0};
}
