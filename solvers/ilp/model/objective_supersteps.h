/* The ILP's objective for the synchronous cost in the superstep formulation, where the kind of each
 * time step is fixed. objective_supersteps.c states it. */
#ifndef MBSP_SOLVERS_ILP_MODEL_OBJECTIVE_SUPERSTEPS_H
#define MBSP_SOLVERS_ILP_MODEL_OBJECTIVE_SUPERSTEPS_H

#include "solvers/ilp/model/model.h"

/* Makes the objective the cost of the window's supersteps. The model must have its pebbling
 * columns. A failure shows in `model->mip.failure`. */
void mbsp_model_add_supersteps_objective(struct mbsp_model *model);

#endif
