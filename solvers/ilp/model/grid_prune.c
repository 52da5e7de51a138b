/* Variables with a known value are never created: these two passes find them. */
#include "solvers/ilp/model/grid.h"

#include "core/array.h"

static void withdraw(struct mbsp_cell *cell, enum mbsp_action action)
{
    if (mbsp_cell_offers(cell, action)) {
        cell->optional &= ~(1U << action);
        cell->played &= ~(1U << action);
    }
}

/* Per value and processor: the first step in which a child could read it. */
static int *arrival(const struct mbsp_grid *grid, int *arrivals, int value, int processor)
{
    return &arrivals[value * grid->processor_count + processor];
}

static bool can_read_parents(const struct mbsp_grid *grid, int *arrivals, int value, int processor,
                             int step)
{
    struct mbsp_nodes parents = mbsp_window_parents(grid->window, value);
    for (int i = 0; i < parents.count; i++)
        if (*arrival(grid, arrivals, grid->window->value_of[parents.at[i]], processor) > step)
            return false;
    return true;
}

static void withdraw_impossible(struct mbsp_grid *grid, int *arrivals, int value)
{
    for (int processor = 0; processor < grid->processor_count; processor++)
        if (mbsp_window_holding(grid->window, value, processor)->at_start)
            *arrival(grid, arrivals, value, processor) = -1;
    int first_save = MBSP_NEVER;
    for (int step = 0; step < grid->step_count; step++)
        for (int processor = 0; processor < grid->processor_count; processor++) {
            struct mbsp_cell *cell = mbsp_grid_cell(grid, value, processor, step);
            int *arrives = arrival(grid, arrivals, value, processor);
            if (mbsp_cell_offers(cell, MBSP_COMPUTE) &&
                !can_read_parents(grid, arrivals, value, processor, step))
                withdraw(cell, MBSP_COMPUTE);
            if (*arrives >= step)
                withdraw(cell, MBSP_SAVE);
            if (first_save >= step && !mbsp_grid_is_stored(grid, value, step))
                withdraw(cell, MBSP_LOAD);

            if (mbsp_cell_allows(cell, MBSP_SAVE) && step < first_save)
                first_save = step;
            if ((mbsp_cell_allows(cell, MBSP_COMPUTE) || mbsp_cell_allows(cell, MBSP_LOAD)) &&
                step < *arrives)
                *arrives = step;
        }
}

/* Leaves in each parent's cell what the compute asks of it; settle_cell makes that final. */
static void mark_parents(struct mbsp_grid *grid, int value, int processor, int step)
{
    const struct mbsp_cell *cell = mbsp_grid_cell(grid, value, processor, step);
    struct mbsp_nodes parents = mbsp_window_parents(grid->window, value);
    for (int i = 0; i < parents.count; i++) {
        struct mbsp_cell *parent =
            mbsp_grid_cell(grid, grid->window->value_of[parents.at[i]], processor, step);
        parent->read = true;
        parent->held |= mbsp_cell_plays(cell, MBSP_COMPUTE);
        parent->required |= mbsp_cell_forces(cell, MBSP_COMPUTE);
    }
}

/* The value's children and its later steps are settled. */
static void settle_cell(struct mbsp_cell *cell, bool save_is_wanted)
{
    const struct mbsp_cell *next = cell + 1;
    if (!next->wanted)
        withdraw(cell, MBSP_LOAD);
    if (!next->wanted && !cell->read)
        withdraw(cell, MBSP_COMPUTE);
    if (!save_is_wanted)
        withdraw(cell, MBSP_SAVE);

    bool arrives = mbsp_cell_plays(cell, MBSP_COMPUTE) || mbsp_cell_plays(cell, MBSP_LOAD);
    bool may_arrive = mbsp_cell_allows(cell, MBSP_COMPUTE) || mbsp_cell_allows(cell, MBSP_LOAD);
    cell->read |= mbsp_cell_allows(cell, MBSP_SAVE);
    cell->wanted = cell->read || next->wanted;
    cell->held = mbsp_cell_plays(cell, MBSP_SAVE) || ((cell->held || next->held) && !arrives);
    cell->required = (cell->required || next->required) && !may_arrive;
}

static void withdraw_useless(struct mbsp_grid *grid, int value)
{
    for (int processor = 0; processor < grid->processor_count; processor++) {
        struct mbsp_cell *end = mbsp_grid_cell(grid, value, processor, grid->step_count);
        end->wanted = end->held = end->required =
            mbsp_window_holding(grid->window, value, processor)->at_end;
    }
    int due = mbsp_grid_due_step(grid, value);
    int last_load = -1;
    for (int step = grid->step_count - 1; step >= 0; step--)
        for (int processor = 0; processor < grid->processor_count; processor++) {
            struct mbsp_cell *cell = mbsp_grid_cell(grid, value, processor, step);
            settle_cell(cell, step < (due == MBSP_NEVER ? last_load : due));
            if (mbsp_cell_allows(cell, MBSP_COMPUTE))
                mark_parents(grid, value, processor, step);
            if (mbsp_cell_allows(cell, MBSP_LOAD) && step > last_load)
                last_load = step;
        }
}

bool mbsp_grid_prune(struct mbsp_grid *grid)
{
    int *arrivals =
        mbsp_int_array((size_t)grid->value_count * (size_t)grid->processor_count, MBSP_NEVER);
    if (!arrivals)
        return false;
    for (int value = 0; value < grid->value_count; value++)
        withdraw_impossible(grid, arrivals, value);
    for (int value = grid->value_count - 1; value >= 0; value--)
        withdraw_useless(grid, value);
    free(arrivals);
    return true;
}
