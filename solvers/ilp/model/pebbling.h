/* The variables of the ILP, and the rows that make each solution a valid schedule. They state the
 * rules of the red-blue pebble game, and are the same for both formulations and both cost models.
 * pebbling.c lists them. */
#ifndef MBSP_SOLVERS_ILP_MODEL_PEBBLING_H
#define MBSP_SOLVERS_ILP_MODEL_PEBBLING_H

#include "solvers/ilp/model/model.h"

/* Fills in `model->columns` from the pruned grid, and adds the rows. This comes before all other
 * rows. A failure shows in `model->mip.failure`. */
void mbsp_model_add_pebbling(struct mbsp_model *model);

#endif
