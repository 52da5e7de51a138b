/* The solver "ilp". It improves the run's incumbent by large neighbourhood search (lns.h), in which
 * CBC solves ILPs of parts of the schedule, or of all of it if that is small. It proves no lower
 * bound, since its models leave out some schedules. */
#ifndef MBSP_SOLVERS_ILP_LNS_ILP_H
#define MBSP_SOLVERS_ILP_LNS_ILP_H

#include "solvers/run/solver.h"

extern const struct mbsp_solver mbsp_solver_ilp;

#endif
