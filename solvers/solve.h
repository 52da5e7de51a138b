/* The pipeline that solves one job. It builds the baseline, offers the caller's starting schedule
 * if there is one, and then runs the solvers of the chosen method until a limit is met. The
 * server's workers, `mbsp solve` and the library all call it. */
#ifndef MBSP_SOLVERS_SOLVE_H
#define MBSP_SOLVERS_SOLVE_H

#include "solvers/methods.h"
#include "solvers/run/request.h"

struct mbsp_result {
    struct mbsp_schedule baseline, best;
    struct mbsp_progress progress;
};

/* Blocks until the run ends. Even a run that is cancelled from the start yields the baseline.
 * Release the result whether this succeeds or not. */
bool mbsp_solve(const struct mbsp_request *request, struct mbsp_result *result,
                struct mbsp_error *error);

void mbsp_result_release(struct mbsp_result *result);

#endif
