/* Sums and rows over all that one processor does in one time step of the ILP. The objectives share
 * them. The model (model.h) must have its pebbling columns. */
#ifndef MBSP_SOLVERS_ILP_MODEL_STEP_ROWS_H
#define MBSP_SOLVERS_ILP_MODEL_STEP_ROWS_H

#include "solvers/ilp/model/model.h"

/* Adds to the open row the time that the processor spends on the action in the step:
 *     the sum over the values v of time(action, v, p) * action(v, p, t). */
void mbsp_model_add_time(struct mbsp_model *model, enum mbsp_ilp_action action, int processor,
                         int step);

/* Adds to the open row how many values the processor takes the action on in the step. Returns the
 * most that this sum can be. */
int mbsp_model_add_count(struct mbsp_model *model, enum mbsp_ilp_action action, int processor,
                         int step);

/* Adds the rows of the steps formulation by which a processor either computes or transfers in a
 * step, as the binary column `communicates` says. For each value v:
 *     compute(v, p, t) <= 1 - communicates
 *     save(v, p, t) + load(v, p, t) <= communicates */
void mbsp_model_add_step_kind_rows(struct mbsp_model *model, int processor, int step,
                                   int communicates);

#endif
