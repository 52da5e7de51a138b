/* Shares a run's time among solvers, by what each has been yielding. */
#ifndef MBSP_SOLVERS_TURNS_H
#define MBSP_SOLVERS_TURNS_H

#include "solvers/solver.h"

enum {
    MBSP_MAX_SOLVERS = 4
};

/* A solver, and the part of the time that it gets while nobody yields more than another. */
struct mbsp_share {
    const struct mbsp_solver *solver;
    double weight;
};

/* Gives turns until the run should stop or all are exhausted. A NULL solver ends the list. */
bool mbsp_take_turns(struct mbsp_run *run, const struct mbsp_share shares[MBSP_MAX_SOLVERS],
                     struct mbsp_error *error);

#endif
