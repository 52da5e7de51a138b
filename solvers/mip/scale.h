/* Scales a MIP for CBC. CBC's tolerances are absolute, so it needs numbers of about 1, whereas a
 * job may give its times and sizes in any unit. All factors are powers of two, so scaling adds no
 * rounding error. */
#ifndef MBSP_SOLVERS_MIP_SCALE_H
#define MBSP_SOLVERS_MIP_SCALE_H

#include "solvers/mip/mip.h"

/* Rounds each column's unit to a power of two, rewrites the rows for the variables value / unit,
 * and divides each row by about its largest coefficient. Returns a unit for the objective.
 *
 * The columns' bounds, costs and start values stay unscaled. The caller converts them:
 *     scaled value = value / unit,    scaled cost = cost * unit / (the objective's unit). */
double mbsp_mip_scale(struct mbsp_mip *mip);

#endif
