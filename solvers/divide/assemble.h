/* Turns divide and conquer's plan of parts (plan.h) into a BSP schedule of the whole DAG, from
 * which the ILPs of the parts then start. */
#ifndef MBSP_SOLVERS_DIVIDE_ASSEMBLE_H
#define MBSP_SOLVERS_DIVIDE_ASSEMBLE_H

#include "solvers/baseline/assignment.h"
#include "solvers/divide/plan.h"

/* Gives each node a processor and a superstep, by running the greedy scheduler BSPg on each part
 * and its processors. The assignment is left unfinished if the run should stop. This initialises
 * `assignment`; release it whether this succeeds or not. */
bool mbsp_assign_parts(struct mbsp_run *run, const struct mbsp_partition *partition,
                       const struct mbsp_planned_part *plan, struct mbsp_assignment *assignment,
                       struct mbsp_error *error);

#endif
