/* The solver that raises the lower bound; docs/bounds.md lists its arguments. */
#ifndef MBSP_SOLVERS_BOUND_H
#define MBSP_SOLVERS_BOUND_H

#include "solvers/run/solver.h"

extern const struct mbsp_solver mbsp_solver_bound;

#endif
