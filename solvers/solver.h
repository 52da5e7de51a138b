/* A solver improves a run's incumbent or its bound. It works in turns, so that the pipeline can
 * share the time among several. To add one, write its descriptor and list it in solve.c. */
#ifndef MBSP_SOLVERS_SOLVER_H
#define MBSP_SOLVERS_SOLVER_H

#include "solvers/run.h"

enum mbsp_turn {
    MBSP_TURN_FAILED,    /* the error says why */
    MBSP_TURN_PAUSED,    /* more time may bring more */
    MBSP_TURN_EXHAUSTED, /* nothing left to try, until another solver finds a new incumbent */
};

struct mbsp_solver {
    const char *name; /* of its stage */

    /* Returns the solver's state, or NULL with an error. Quick; the run has an incumbent. */
    void *(*create)(struct mbsp_run *run, struct mbsp_error *error);

    /* Works until the run's clock reaches `deadline`, or the run should stop. */
    enum mbsp_turn (*take_turn)(void *state, double deadline, struct mbsp_error *error);

    void (*destroy)(void *state);
};

#endif
