/* The schedule from which the parts' ILPs start: BSPg on each part, in its slot of the plan. */
#ifndef MBSP_SOLVERS_DIVIDE_ASSEMBLE_H
#define MBSP_SOLVERS_DIVIDE_ASSEMBLE_H

#include "solvers/baseline/assignment.h"
#include "solvers/divide/plan.h"

/* Initialises `assignment`; release it whether this succeeds or not. It is left unfinished if the
 * run should stop. */
bool mbsp_assign_parts(struct mbsp_run *run, const struct mbsp_partition *partition,
                       const struct mbsp_slot *slots, struct mbsp_assignment *assignment,
                       struct mbsp_error *error);

#endif
