/* Removes optional actions from the ILP's grid of (value, processor, step) points, in two passes.
 *
 * The first goes forwards, through parents before children and through early steps before late
 * ones. It removes what is impossible: a compute before all parents can be on the processor, a save
 * before the value can be there, and a load before the value can be in slow memory.
 *
 * The second goes backwards. It removes what is useless: a compute or a load whose result nothing
 * can read, and a save that comes too late for all who could want it. On the way it works out for
 * each point whether the value may be, must be, and in the incumbent is in fast memory ("red"). */
#include "solvers/ilp/model/prune.h"

#include "core/array.h"

/* Turns an optional action into the constant 0. A forced action stays. */
static void remove_option(struct mbsp_grid_point *point, enum mbsp_ilp_action action)
{
    if (mbsp_point_is_optional(point, action)) {
        point->optional &= ~(1U << action);
        point->in_incumbent &= ~(1U << action);
    }
}

/* The first step in which the value can be computed or loaded on the processor. It is -1 if the
 * value is there from the start, and MBSP_NEVER while no such step is known. */
static int *first_arrival(const struct mbsp_grid *grid, int *arrivals, int value, int processor)
{
    assert(value >= 0 && value < grid->value_count);
    return &arrivals[value * grid->processor_count + processor];
}

static bool can_read_parents(const struct mbsp_grid *grid, int *arrivals, int value, int processor,
                             int step)
{
    struct mbsp_nodes parents = mbsp_window_parents(grid->window, value);
    for (int i = 0; i < parents.count; i++) {
        int parent = grid->window->value_of[parents.at[i]];
        assert(parent < value);
        if (*first_arrival(grid, arrivals, parent, processor) > step)
            return false;
    }
    return true;
}

/* The pass forwards, for one value. It has been through the value's parents. */
static void remove_impossible(struct mbsp_grid *grid, int *arrivals, int value)
{
    for (int processor = 0; processor < grid->processor_count; processor++)
        if (mbsp_window_holding(grid->window, value, processor)->at_start)
            *first_arrival(grid, arrivals, value, processor) = -1;
    int first_save = MBSP_NEVER;
    for (int step = 0; step < grid->step_count; step++)
        for (int processor = 0; processor < grid->processor_count; processor++) {
            struct mbsp_grid_point *point = mbsp_grid_at(grid, value, processor, step);
            int *arrival = first_arrival(grid, arrivals, value, processor);
            if (mbsp_point_is_optional(point, MBSP_ILP_COMPUTE) &&
                !can_read_parents(grid, arrivals, value, processor, step))
                remove_option(point, MBSP_ILP_COMPUTE);
            if (*arrival >= step)
                remove_option(point, MBSP_ILP_SAVE);
            if (first_save >= step && !mbsp_grid_is_stored(grid, value, step))
                remove_option(point, MBSP_ILP_LOAD);

            if (mbsp_point_allows(point, MBSP_ILP_SAVE) && step < first_save)
                first_save = step;
            if (mbsp_point_may_arrive(point) && step < *arrival)
                *arrival = step;
        }
}

/* Tells the parents' points that the value's compute may read them in this step. Until finish_point
 * gets to them, their two flags for red only say that the incumbent, or every solution, reads the
 * parent here. A parent that is computed in the same step is read without being red. */
static void mark_parents_read(struct mbsp_grid *grid, int value, int processor, int step)
{
    const struct mbsp_grid_point *point = mbsp_grid_at(grid, value, processor, step);
    struct mbsp_nodes parents = mbsp_window_parents(grid->window, value);
    for (int i = 0; i < parents.count; i++) {
        struct mbsp_grid_point *parent =
            mbsp_grid_at(grid, grid->window->value_of[parents.at[i]], processor, step);
        parent->may_be_read = true;
        parent->red_in_incumbent |= mbsp_point_in_incumbent(point, MBSP_ILP_COMPUTE);
        parent->must_be_red |= mbsp_point_forces(point, MBSP_ILP_COMPUTE);
    }
}

/* Removes the point's useless options and gives its flags their final values. The points of the
 * value's children, and that of its next step, are finished. */
static void finish_point(struct mbsp_grid_point *point, bool save_is_useful)
{
    const struct mbsp_grid_point *next = point + 1;
    if (!next->may_be_needed)
        remove_option(point, MBSP_ILP_LOAD);
    if (!next->may_be_needed && !point->may_be_read)
        remove_option(point, MBSP_ILP_COMPUTE);
    if (!save_is_useful)
        remove_option(point, MBSP_ILP_SAVE);

    bool arrives_in_incumbent = mbsp_point_in_incumbent(point, MBSP_ILP_COMPUTE) ||
                                mbsp_point_in_incumbent(point, MBSP_ILP_LOAD);
    point->may_be_read |= mbsp_point_allows(point, MBSP_ILP_SAVE);
    point->may_be_needed = point->may_be_read || next->may_be_needed;
    point->red_in_incumbent =
        mbsp_point_in_incumbent(point, MBSP_ILP_SAVE) ||
        ((point->red_in_incumbent || next->red_in_incumbent) && !arrives_in_incumbent);
    point->must_be_red = (point->must_be_red || next->must_be_red) && !mbsp_point_may_arrive(point);
    assert(point->may_be_needed || (!point->red_in_incumbent && !point->must_be_red));
}

/* The pass backwards, for one value. It has been through the value's children. A save is useful
 * before the value is due or, if it is never due, before the last step that may load it. */
static void remove_useless(struct mbsp_grid *grid, int value)
{
    for (int processor = 0; processor < grid->processor_count; processor++) {
        struct mbsp_grid_point *end = mbsp_grid_at(grid, value, processor, grid->step_count);
        end->may_be_needed = end->red_in_incumbent = end->must_be_red =
            mbsp_window_holding(grid->window, value, processor)->at_end;
    }
    int due = mbsp_grid_due_step(grid, value);
    int last_load = -1;
    for (int step = grid->step_count - 1; step >= 0; step--)
        for (int processor = 0; processor < grid->processor_count; processor++) {
            struct mbsp_grid_point *point = mbsp_grid_at(grid, value, processor, step);
            finish_point(point, step < (due == MBSP_NEVER ? last_load : due));
            if (mbsp_point_allows(point, MBSP_ILP_COMPUTE))
                mark_parents_read(grid, value, processor, step);
            if (mbsp_point_allows(point, MBSP_ILP_LOAD) && step > last_load)
                last_load = step;
        }
}

bool mbsp_grid_prune(struct mbsp_grid *grid, struct mbsp_error *error)
{
    int *arrivals =
        mbsp_int_array((size_t)grid->value_count * (size_t)grid->processor_count, MBSP_NEVER);
    if (!arrivals)
        return mbsp_fail_memory(error);
    for (int value = 0; value < grid->value_count; value++)
        remove_impossible(grid, arrivals, value);
    for (int value = grid->value_count - 1; value >= 0; value--)
        remove_useless(grid, value);
    free(arrivals);
    return true;
}
