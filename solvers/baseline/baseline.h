/* The two-stage baselines. Stage one ignores memory and gives each node a processor and a BSP
 * superstep; stage two cuts that into supersteps that fit, and adds the loads, saves and deletes.
 */
#ifndef MBSP_SOLVERS_BASELINE_H
#define MBSP_SOLVERS_BASELINE_H

#include "solvers/run/solver.h"

/* Replaces `schedule` with the baseline that the run's options choose. There always is one. */
bool mbsp_baseline_build(struct mbsp_run *run, struct mbsp_solver_params params,
                         struct mbsp_schedule *schedule, struct mbsp_error *error);

#endif
