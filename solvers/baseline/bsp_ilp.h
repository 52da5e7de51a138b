/* The BSP ILP, one of the choices for the baseline's first stage. It gives each node a processor
 * and a superstep, and minimises the plain BSP cost, which ignores memory. Each superstep costs
 *
 *     (the largest work of a processor) + g * (the largest volume that one sends or receives) + L.
 *
 * A value is sent to a processor in the superstep before its first use there. */
#ifndef MBSP_SOLVERS_BASELINE_BSP_ILP_H
#define MBSP_SOLVERS_BASELINE_BSP_ILP_H

#include "solvers/baseline/assignment.h"
#include "solvers/run/solver.h"

/* Starts from BSPg's assignment, and improves it with small ILPs until they stop gaining, its share
 * of the time is used, or the run should stop. That share is small unless `params.alone` says that
 * no solver follows. This initialises `assignment`; release it whether this succeeds or not. */
bool mbsp_assign_bsp_ilp(struct mbsp_run *run, struct mbsp_solver_params params,
                         struct mbsp_assignment *assignment, struct mbsp_error *error);

#endif
