/* The solver "divide": the divide and conquer of Papp, Böhnlein and Yzelman, for DAGs that are too
 * large for one ILP. It splits the DAG into small parts, plans where and when each part runs, and
 * then improves one part at a time with ILPs. divide.c describes the steps.
 *
 * It builds a schedule of its own instead of starting from the incumbent, and does all its work in
 * one time slice. If its result costs more than the incumbent, the incumbent stays. As the run's
 * only solver, it then gives the cost that it reached in a warning. */
#ifndef MBSP_SOLVERS_DIVIDE_DIVIDE_H
#define MBSP_SOLVERS_DIVIDE_DIVIDE_H

#include "solvers/run/solver.h"

extern const struct mbsp_solver mbsp_solver_divide;

#endif
