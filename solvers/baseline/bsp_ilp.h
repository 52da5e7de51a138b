/* The BSP ILP, a first stage for the baseline. It minimises the plain BSP cost, which ignores
 * memory: per superstep, the largest work + g times the largest volume sent or received + L. A
 * value is sent to a processor in the superstep before its first use there. */
#ifndef MBSP_SOLVERS_BASELINE_BSP_ILP_H
#define MBSP_SOLVERS_BASELINE_BSP_ILP_H

#include "solvers/baseline/assignment.h"
#include "solvers/run/solver.h"

/* Starts from BSPg and solves windows until they bring nothing. Leaves most of the time to the
 * solver that follows, and stops when the run should. Initialises `assignment`; release it whether
 * this succeeds or not. */
bool mbsp_assign_bsp_ilp(struct mbsp_run *run, struct mbsp_solver_params params,
                         struct mbsp_assignment *assignment, struct mbsp_error *error);

#endif
