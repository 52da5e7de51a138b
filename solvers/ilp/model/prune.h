/* Presolve for the ILP: finds the variables of a grid (grid.h) whose value is known beforehand, so
 * that they are never created. */
#ifndef MBSP_SOLVERS_ILP_MODEL_PRUNE_H
#define MBSP_SOLVERS_ILP_MODEL_PRUNE_H

#include "solvers/ilp/model/grid.h"

/* Removes the optional actions that are impossible or useless from a freshly built grid, and fills
 * in the flags of its points. Fails only for lack of memory. */
bool mbsp_grid_prune(struct mbsp_grid *grid, struct mbsp_error *error);

#endif
