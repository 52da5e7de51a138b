/* The grid says which variables the ILP of a window (window.h) has, before any is created.
 *
 * The ILP divides time into steps. Each superstep becomes one or more compute steps, a save step
 * and a load step. A processor may do many actions in one step, but memory is freed only between
 * steps. So a superstep gets as many compute steps as its present computes need to fit memory.
 *
 * The grid has a point for each value, processor and step. For each action (compute, save, load),
 * the point records two things. One is whether the incumbent does it there; the incumbent here is
 * the schedule from which the window was cut. The other is whether it is optional, so that the ILP
 * decides. Together they give the variable:
 *
 *                       in the incumbent             not in the incumbent
 *     optional          a binary that starts at 1    a binary that starts at 0
 *     not optional      the constant 1 (forced)      the constant 0
 *
 * mbsp_grid_build makes optional all that the values' freedom allows. mbsp_grid_prune (prune.h)
 * then takes back the options that are impossible or useless. */
#ifndef MBSP_SOLVERS_ILP_MODEL_GRID_H
#define MBSP_SOLVERS_ILP_MODEL_GRID_H

#include "solvers/ilp/model/action.h"
#include "solvers/ilp/model/spec.h"
#include "solvers/ilp/model/window.h"

struct mbsp_grid_step {
    int superstep; /* of the grid, which may have more or fewer than the window */
    /* What the incumbent does in this step. The superstep formulation allows nothing else here. */
    enum mbsp_ilp_action action;
};

/* One value on one processor in one step. "Red" means that the value is in the processor's fast
 * memory when the step begins. */
struct mbsp_grid_point {
    unsigned char in_incumbent; /* a bit per action */
    unsigned char optional;     /* a bit per action */

    /* mbsp_grid_prune fills in these. */
    bool may_be_read : 1;      /* in this step, by a save or by a child's compute */
    bool may_be_needed : 1;    /* in this step or later; otherwise it need not be red */
    bool red_in_incumbent : 1; /* the start value of the variable for red */
    bool must_be_red : 1;      /* in every solution */
};

struct mbsp_grid {
    const struct mbsp_window *window;
    struct mbsp_model_spec spec;
    int value_count, processor_count, step_count, superstep_count;
    struct mbsp_grid_step *steps;
    int *load_step; /* per superstep of the window: its load step, which follows its save step */

    /* The steps of one value on one processor lie next to each other. They are followed by one more
     * point, with step == step_count, for the state at the window's end. */
    struct mbsp_grid_point *points;
};

/* Borrows the window. Fails with MBSP_ETOOLARGE if there would be more than `size_limit` points.
 * Release the grid whether this succeeds or not. */
bool mbsp_grid_build(struct mbsp_grid *grid, const struct mbsp_window *window,
                     struct mbsp_model_spec spec, size_t size_limit, struct mbsp_error *error);

void mbsp_grid_release(struct mbsp_grid *grid);

static inline size_t mbsp_grid_point_count(const struct mbsp_grid *grid)
{
    return (size_t)grid->value_count * (size_t)grid->processor_count *
           (size_t)(grid->step_count + 1);
}

static inline size_t mbsp_grid_index(const struct mbsp_grid *grid, int value, int processor,
                                     int step)
{
    assert(value >= 0 && value < grid->value_count);
    assert(processor >= 0 && processor < grid->processor_count);
    assert(step >= 0 && step <= grid->step_count);
    size_t line = (size_t)value * (size_t)grid->processor_count + (size_t)processor;
    return line * (size_t)(grid->step_count + 1) + (size_t)step;
}

static inline struct mbsp_grid_point *mbsp_grid_at(const struct mbsp_grid *grid, int value,
                                                   int processor, int step)
{
    return &grid->points[mbsp_grid_index(grid, value, processor, step)];
}

static inline bool mbsp_point_in_incumbent(const struct mbsp_grid_point *point,
                                           enum mbsp_ilp_action action)
{
    return point->in_incumbent >> action & 1;
}

static inline bool mbsp_point_is_optional(const struct mbsp_grid_point *point,
                                          enum mbsp_ilp_action action)
{
    return point->optional >> action & 1;
}

/* Whether a solution may take the action here. */
static inline bool mbsp_point_allows(const struct mbsp_grid_point *point,
                                     enum mbsp_ilp_action action)
{
    return mbsp_point_in_incumbent(point, action) || mbsp_point_is_optional(point, action);
}

/* Whether every solution takes the action here. */
static inline bool mbsp_point_forces(const struct mbsp_grid_point *point,
                                     enum mbsp_ilp_action action)
{
    return mbsp_point_in_incumbent(point, action) && !mbsp_point_is_optional(point, action);
}

/* Whether the value may enter the fast memory here, by a compute or a load. */
static inline bool mbsp_point_may_arrive(const struct mbsp_grid_point *point)
{
    return mbsp_point_allows(point, MBSP_ILP_COMPUTE) || mbsp_point_allows(point, MBSP_ILP_LOAD);
}

/* Whether this superstep of the grid is one of the empty ones that the spec adds. */
static inline bool mbsp_grid_is_extra(const struct mbsp_grid *grid, int superstep)
{
    return superstep > grid->spec.change_at &&
           superstep <= grid->spec.change_at + grid->spec.extra_supersteps;
}

/* Whether the value can be loaded in this step without a save in the window. */
static inline bool mbsp_grid_is_stored(const struct mbsp_grid *grid, int value, int step)
{
    int from = grid->window->values[value].stored_from;
    return from < 0 || (from != MBSP_NEVER && step >= grid->load_step[from]);
}

/* The step before which the window must save the value, or MBSP_NEVER. A value that is due in the
 * window's last superstep may also be saved in extra supersteps that follow it. */
static inline int mbsp_grid_due_step(const struct mbsp_grid *grid, int value)
{
    int due = grid->window->values[value].due;
    if (due == MBSP_NEVER)
        return MBSP_NEVER;
    return due == mbsp_window_supersteps(grid->window) - 1 ? grid->step_count
                                                           : grid->load_step[due];
}

#endif
