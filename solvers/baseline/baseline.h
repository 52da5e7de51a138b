/* The two-stage baselines, which give every run its first schedule. Stage one ignores memory, and
 * assigns each node a processor and a BSP superstep. Stage two cuts those supersteps into smaller
 * ones that fit into memory, and adds the loads, saves and deletes. */
#ifndef MBSP_SOLVERS_BASELINE_BASELINE_H
#define MBSP_SOLVERS_BASELINE_BASELINE_H

#include "solvers/run/solver.h"

/* Replaces `schedule` with the baseline that the run's options choose. Every instance that has
 * passed mbsp_instance_check has one. */
bool mbsp_baseline_build(struct mbsp_run *run, struct mbsp_solver_params params,
                         struct mbsp_schedule *schedule, struct mbsp_error *error);

#endif
