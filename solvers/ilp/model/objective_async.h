/* The ILP's objective for the asynchronous cost, in both formulations. Its rows follow the time at
 * which each processor ends each step; objective_async.c lists them. */
#ifndef MBSP_SOLVERS_ILP_MODEL_OBJECTIVE_ASYNC_H
#define MBSP_SOLVERS_ILP_MODEL_OBJECTIVE_ASYNC_H

#include "solvers/ilp/model/model.h"

/* Makes the objective the longest path of the schedule that leads through the window. The model
 * must have its pebbling columns. A failure shows in `model->mip.failure`. */
void mbsp_model_add_async_objective(struct mbsp_model *model);

#endif
