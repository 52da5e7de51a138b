/* Solves a job in this process, and shows its progress and warnings on standard error.
 *
 * The solver's callbacks only record the latest progress. A second thread draws the progress line
 * from that record at a steady rate, so that the time on the line advances even while the solver
 * reports nothing. A warning is printed at once, by the solver's thread. */
#ifndef MBSP_CLI_SHOW_WATCH_H
#define MBSP_CLI_SHOW_WATCH_H

#include "core/names.h"
#include "solvers/solve.h"

/* Calls mbsp_solve, with its own observer in place of the request's. The run's warnings are printed
 * and also added to `warnings`. With `quiet`, no progress is shown, but warnings still are. */
bool mbsp_solve_watched(struct mbsp_request request, bool quiet, struct mbsp_names *warnings,
                        struct mbsp_result *result, struct mbsp_error *error);

#endif
