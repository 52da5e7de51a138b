/* The parts of a model, for model.c to put together. A failure shows in the model's program. */
#ifndef MBSP_SOLVERS_ILP_MODEL_ROWS_H
#define MBSP_SOLVERS_ILP_MODEL_ROWS_H

#include "solvers/ilp/model/model.h"

/* The columns of all cells, and the rules of the game. */
void mbsp_add_pebbling(struct mbsp_model *model);

/* Rows that only tighten the relaxation. */
void mbsp_add_tightening(struct mbsp_model *model);

/* One of these follows. */
void mbsp_add_superstep_objective(struct mbsp_model *model);
void mbsp_add_step_objective(struct mbsp_model *model);
void mbsp_add_async_objective(struct mbsp_model *model);

/* The steps model's rule that a processor either computes or transfers in a step, as the column
 * `communicates` says. */
void mbsp_add_one_kind_rows(struct mbsp_model *model, int processor, int step, int communicates);

/* Adds to the open row the time that the processor spends on the action in the step. */
void mbsp_add_time(struct mbsp_model *model, enum mbsp_action action, int processor, int step);

/* Adds how often it takes the action there; returns how often it could. */
int mbsp_add_count(struct mbsp_model *model, enum mbsp_action action, int processor, int step);

/* The time of all the window's present operations together. */
double mbsp_model_serial_time(const struct mbsp_model *model);

static inline struct mbsp_cell_columns *mbsp_model_at(const struct mbsp_model *model, int value,
                                                      int processor, int step)
{
    return &model->columns[mbsp_grid_index(&model->grid, value, processor, step)];
}

static inline const struct mbsp_instance *mbsp_model_instance(const struct mbsp_model *model)
{
    return model->grid.window->instance;
}

/* Rows and columns are named after the DAG's nodes, not the window's values. */
static inline int mbsp_model_node(const struct mbsp_model *model, int value)
{
    return model->grid.window->values[value].node;
}

static inline double mbsp_model_time(const struct mbsp_model *model, enum mbsp_action action,
                                     int value)
{
    return mbsp_action_time(mbsp_model_instance(model), action, mbsp_model_node(model, value));
}

#endif
