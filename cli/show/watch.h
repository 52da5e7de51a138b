/* Solving here while a person watches: progress and warnings go to standard error. */
#ifndef MBSP_CLI_SHOW_WATCH_H
#define MBSP_CLI_SHOW_WATCH_H

#include "solvers/solve.h"

/* mbsp_solve with an observer of its own, which also adds the run's warnings to `warnings`. */
bool mbsp_solve_watched(struct mbsp_request request, bool quiet, struct mbsp_names *warnings,
                        struct mbsp_result *result, struct mbsp_error *error);

#endif
