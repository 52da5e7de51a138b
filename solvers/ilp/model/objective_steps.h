/* The ILP's objective for the synchronous cost in the steps formulation, where the solver decides
 * which time steps compute and which communicate. objective_steps.c states it. */
#ifndef MBSP_SOLVERS_ILP_MODEL_OBJECTIVE_STEPS_H
#define MBSP_SOLVERS_ILP_MODEL_OBJECTIVE_STEPS_H

#include "solvers/ilp/model/model.h"

/* Makes the objective the cost of the window's supersteps, and fills in `model->communicates`. The
 * model must have its pebbling columns. A failure shows in `model->mip.failure`. */
void mbsp_model_add_steps_objective(struct mbsp_model *model);

#endif
