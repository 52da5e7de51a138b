/* Rows that strengthen the LP relaxation of a window's ILP. A solution is a valid schedule without
 * them too. tightening.c lists them. */
#ifndef MBSP_SOLVERS_ILP_MODEL_TIGHTENING_H
#define MBSP_SOLVERS_ILP_MODEL_TIGHTENING_H

#include "solvers/ilp/model/model.h"

/* The model must have its pebbling columns. A failure shows in `model->mip.failure`. */
void mbsp_model_add_tightening(struct mbsp_model *model);

#endif
