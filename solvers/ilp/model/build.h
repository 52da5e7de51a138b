/* Builds the ILP of a window (model.h), in either formulation and under either cost model. */
#ifndef MBSP_SOLVERS_ILP_MODEL_BUILD_H
#define MBSP_SOLVERS_ILP_MODEL_BUILD_H

#include "solvers/ilp/model/model.h"

/* The model borrows the window. Fails with MBSP_ETOOLARGE if the grid would have more than
 * `size_limit` points, or the MIP more than that many columns and terms. Release the model whether
 * this succeeds or not. */
bool mbsp_model_build(struct mbsp_model *model, const struct mbsp_window *window,
                      struct mbsp_model_spec spec, size_t size_limit, struct mbsp_error *error);

#endif
