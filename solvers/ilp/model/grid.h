/* A window laid out in the ILP's time steps: for each value, processor and step, what the schedule
 * does now and what the ILP may do. Each superstep becomes some compute steps, a save step and a
 * load step. Memory is freed only between steps. */
#ifndef MBSP_SOLVERS_ILP_MODEL_GRID_H
#define MBSP_SOLVERS_ILP_MODEL_GRID_H

#include "solvers/ilp/model/window.h"
#include "solvers/run/options.h"

enum mbsp_action {
    MBSP_COMPUTE,
    MBSP_SAVE,
    MBSP_LOAD,
    MBSP_ACTIONS,
};

/* The choices that make a model of a window. Only a window that is alone may change its number of
 * supersteps, which the steps model always may. */
struct mbsp_shape {
    enum mbsp_ilp_model model;
    int seam;        /* a superstep of the window */
    int growth;      /* so many empty supersteps follow the seam; -1 joins it to the next */
    int spare_steps; /* compute steps per superstep beyond those that the schedule needs */
    int reach;       /* how many supersteps a movable value may move */
    bool thorough;   /* leaves out no schedule for speed's sake, and counts only used supersteps */
    double slope;    /* the objective also has this share of the time of all operations */
};

struct mbsp_step {
    int superstep;           /* of the grid */
    enum mbsp_action action; /* the only one here, but in the steps model */
};

struct mbsp_cell {
    unsigned char played;   /* a bit per action: the schedule does it */
    unsigned char optional; /* a bit per action: the ILP decides */
    bool read : 1;          /* a save or a child's compute may read the value in this step */
    bool held : 1;          /* the schedule has it in fast memory when the step begins */
    bool wanted : 1;        /* it may be of use there and then */
    bool required : 1;      /* it must be there then */
};

struct mbsp_grid {
    const struct mbsp_window *window;
    struct mbsp_shape shape;
    int value_count, processor_count, step_count, superstep_count;
    struct mbsp_step *steps;
    int *load_step;          /* per superstep of the window: the step that loads for it */
    struct mbsp_cell *cells; /* with one more step, for the state at the end */
};

/* MBSP_ETOOLARGE beyond `limit` cells. Release the grid whether this succeeds or not. */
bool mbsp_grid_lay(struct mbsp_grid *grid, const struct mbsp_window *window,
                   struct mbsp_shape shape, size_t limit, struct mbsp_error *error);

/* Withdraws the options that are impossible or useless, and fills in the cells' flags. Part of
 * mbsp_grid_lay; false when out of memory. */
bool mbsp_grid_prune(struct mbsp_grid *grid);

void mbsp_grid_release(struct mbsp_grid *grid);

static inline size_t mbsp_grid_index(const struct mbsp_grid *grid, int value, int processor,
                                     int step)
{
    size_t line = (size_t)value * (size_t)grid->processor_count + (size_t)processor;
    return line * (size_t)(grid->step_count + 1) + (size_t)step;
}

static inline struct mbsp_cell *mbsp_grid_cell(const struct mbsp_grid *grid, int value,
                                               int processor, int step)
{
    return &grid->cells[mbsp_grid_index(grid, value, processor, step)];
}

static inline bool mbsp_cell_plays(const struct mbsp_cell *cell, enum mbsp_action action)
{
    return cell->played >> action & 1;
}

static inline bool mbsp_cell_offers(const struct mbsp_cell *cell, enum mbsp_action action)
{
    return cell->optional >> action & 1;
}

static inline bool mbsp_cell_allows(const struct mbsp_cell *cell, enum mbsp_action action)
{
    return mbsp_cell_plays(cell, action) || mbsp_cell_offers(cell, action);
}

static inline bool mbsp_cell_forces(const struct mbsp_cell *cell, enum mbsp_action action)
{
    return mbsp_cell_plays(cell, action) && !mbsp_cell_offers(cell, action);
}

/* Whether this superstep of the grid is one of the empty ones that follow the seam. */
static inline bool mbsp_grid_is_spare(const struct mbsp_grid *grid, int superstep)
{
    return superstep > grid->shape.seam && superstep <= grid->shape.seam + grid->shape.growth;
}

/* Whether the value can be loaded in this step without a save in the window. */
static inline bool mbsp_grid_is_stored(const struct mbsp_grid *grid, int value, int step)
{
    int from = grid->window->values[value].stored_from;
    return from < 0 || (from != MBSP_NEVER && step >= grid->load_step[from]);
}

/* The step by whose beginning the window must have saved the value, or MBSP_NEVER. */
static inline int mbsp_grid_due_step(const struct mbsp_grid *grid, int value)
{
    int due = grid->window->values[value].due;
    if (due == MBSP_NEVER)
        return MBSP_NEVER;
    return due == mbsp_window_supersteps(grid->window) - 1 ? grid->step_count
                                                           : grid->load_step[due];
}

/* MBSP_ACTIONS for a delete. */
static inline enum mbsp_action mbsp_action_of(enum mbsp_op_kind kind)
{
    if (kind == MBSP_OP_DROP || kind == MBSP_OP_DELETE)
        return MBSP_ACTIONS;
    return kind == MBSP_OP_COMPUTE ? MBSP_COMPUTE : kind == MBSP_OP_SAVE ? MBSP_SAVE : MBSP_LOAD;
}

static inline double mbsp_action_time(const struct mbsp_instance *instance, enum mbsp_action action,
                                      int node)
{
    return action == MBSP_COMPUTE ? instance->dag->work[node]
                                  : instance->architecture.g * instance->dag->size[node];
}

static inline double mbsp_op_time(const struct mbsp_instance *instance, const struct mbsp_op *op)
{
    enum mbsp_action action = mbsp_action_of(op->kind);
    return action == MBSP_ACTIONS ? 0 : mbsp_action_time(instance, action, op->node);
}

#endif
