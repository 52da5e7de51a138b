/* Improves the run's incumbent with CBC: the whole ILP when it is small, and windows of it. It
 * proves no bound, since its models leave out schedules. */
#ifndef MBSP_SOLVERS_ILP_LNS_ILP_H
#define MBSP_SOLVERS_ILP_LNS_ILP_H

#include "solvers/run/solver.h"

extern const struct mbsp_solver mbsp_solver_ilp;

#endif
