/* A fake solver that a test controls through a script. The linker puts it in the place of
 * mbsp_solve. It takes the jobs whose method is `search`, and hands all others to the real
 * function.
 *
 * Each run offers a baseline that costs SCRIPT_BASELINE, and then its start if it has one. It
 * lowers the cost by 1 at a time, down to the script's target. Then it waits until it is told to
 * finish, or is stopped. */
#ifndef MBSP_TESTS_SERVER_QUEUE_SCRIPTED_SOLVER_H
#define MBSP_TESTS_SERVER_QUEUE_SCRIPTED_SOLVER_H

#include "server/store/fixture.h"
#include "solvers/solve.h"

enum {
    SCRIPT_BASELINE = 1000
};

struct script {
    /* The test sets these, at any time. */
    atomic_bool stuck;  /* runs stay in their baseline, where they ignore being stopped */
    atomic_int target;  /* the cost to reach; 0 for no improvement at all */
    atomic_bool finish; /* a run ends once it has reached the target */

    /* The runs set these. */
    atomic_int started, running;                   /* numbers of runs */
    atomic_int reached;                            /* the latest cost */
    _Atomic double elapsed_before, stalled_before; /* from the request of the latest run */
};

/* All runs follow this one script. */
struct script *the_script(void);

/* A small job that the scripted solver will take, with a time limit that no test reaches. */
struct mbsp_submission scripted_job(const char *owner);

#endif
