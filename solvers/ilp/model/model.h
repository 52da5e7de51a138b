/* A model is the ILP of one window of a schedule: the MIP, together with the meaning of its
 * columns. The modules of this folder make and use one in this order:
 *
 *     normalise.h    brings a schedule into a normal form
 *     window_cut.h   cuts a window from it, in which the caller unfixes some values
 *     build.h        builds the model: the grid, the pebbling rows, tightening rows, an objective
 *     decode.h       turns a solution of the MIP back into a schedule
 *
 * A model has a limited number of time steps, so its optimum need not be the problem's, and it
 * proves no lower bound. */
#ifndef MBSP_SOLVERS_ILP_MODEL_MODEL_H
#define MBSP_SOLVERS_ILP_MODEL_MODEL_H

#include "solvers/ilp/model/grid.h"
#include "solvers/mip/mip.h"

/* The variables of one value on one processor in one step. Each is a column of the MIP, or one of
 * the constants MBSP_MIP_ZERO and MBSP_MIP_ONE. */
struct mbsp_point_columns {
    int action[MBSP_ILP_ACTION_COUNT]; /* the processor computes, saves or loads the value */
    int red; /* the value is in the processor's fast memory when the step begins */
};

struct mbsp_model {
    /* Its start is the window's present operations. It has none if two supersteps are joined. */
    struct mbsp_mip mip;
    struct mbsp_grid grid;
    struct mbsp_point_columns *columns; /* per point of the grid */
    int *transfer_order; /* all values, in the order in which any one step saves or loads them */
    int *communicates;   /* per step, a column; NULL but in the synchronous steps formulation */
    double time_unit;    /* the typical time of an operation, by which times are scaled */
};

/* Also takes a zeroed model, and one whose building failed. The window is not the model's. */
void mbsp_model_release(struct mbsp_model *model);

static inline struct mbsp_point_columns *mbsp_model_at(const struct mbsp_model *model, int value,
                                                       int processor, int step)
{
    return &model->columns[mbsp_grid_index(&model->grid, value, processor, step)];
}

static inline const struct mbsp_instance *mbsp_model_instance(const struct mbsp_model *model)
{
    return model->grid.window->instance;
}

/* The value's node in the DAG. Rows and columns are named after nodes, not after values. */
static inline int mbsp_model_node(const struct mbsp_model *model, int value)
{
    assert(value >= 0 && value < model->grid.value_count);
    return model->grid.window->values[value].node;
}

/* The time of an action. The value and the processor are numbered as in the window. */
static inline double mbsp_model_time(const struct mbsp_model *model, enum mbsp_ilp_action action,
                                     int value, int processor)
{
    assert(processor >= 0 && processor < model->grid.processor_count);
    return mbsp_ilp_action_time(mbsp_model_instance(model), action, mbsp_model_node(model, value),
                                model->grid.window->processors[processor].number);
}

#endif
