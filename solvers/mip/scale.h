/* CBC's tolerances are absolute, so it needs numbers of about 1. */
#ifndef MBSP_SOLVERS_MIP_SCALE_H
#define MBSP_SOLVERS_MIP_SCALE_H

#include "solvers/mip/mip.h"

/* Rounds each column's unit to a power of two, and rewrites the rows for values in those units.
 * Bounds, costs and starts stay as they are. Returns a unit for the objective. */
double mbsp_mip_scale(struct mbsp_mip *mip);

#endif
