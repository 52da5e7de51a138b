/* The paper's divide and conquer: split the DAG, plan the parts, solve each with the ILP, and mend
 * the seams. It takes the rest of the run in one turn. If it ends above the run's incumbent, that
 * stays, and a warning gives the cost that it reached. */
#ifndef MBSP_SOLVERS_DIVIDE_DIVIDE_H
#define MBSP_SOLVERS_DIVIDE_DIVIDE_H

#include "solvers/run/solver.h"

extern const struct mbsp_solver mbsp_solver_divide;

#endif
