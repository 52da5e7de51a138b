/* The solver that raises a run's lower bound. It finds no schedules. It applies the paths bound,
 * the rounds bound and MIP relaxations, which docs/bounds.md describes. */
#ifndef MBSP_SOLVERS_BOUND_BOUND_H
#define MBSP_SOLVERS_BOUND_BOUND_H

#include "solvers/run/solver.h"

extern const struct mbsp_solver mbsp_solver_bound;

#endif
