/* Turns a solution of a window's ILP (model.h) back into a schedule of the whole DAG. */
#ifndef MBSP_SOLVERS_ILP_MODEL_DECODE_H
#define MBSP_SOLVERS_ILP_MODEL_DECODE_H

#include "solvers/ilp/model/model.h"

/* Replaces `schedule` with a normalised copy of the window's schedule, in which the solution's
 * operations take the place of the window's. `solution` has a value per column. `schedule` is not
 * the one that the window borrows.
 *
 * The caller must validate the result, since a solver's tolerances can let an invalid schedule pass
 * for a solution. Fails only for lack of memory. */
bool mbsp_model_decode(const struct mbsp_model *model, const double *solution,
                       struct mbsp_schedule *schedule, struct mbsp_error *error);

#endif
