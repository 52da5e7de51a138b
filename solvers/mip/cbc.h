/* Solves MIPs with the open-source solver CBC.
 *
 * CBC is not thread-safe, can overrun its time limit, and can abort. So it runs in a child process,
 * which can be killed and can crash without harm to the job. The child is started at the first
 * solve and serves many. If it dies or has to be killed, that one solve is lost, and the next solve
 * starts a new child. cbc_protocol.h describes what the two processes send each other. */
#ifndef MBSP_SOLVERS_MIP_CBC_H
#define MBSP_SOLVERS_MIP_CBC_H

#include "solvers/mip/cbc_limits.h"
#include "solvers/mip/mip.h"
#include "solvers/run/run.h"

#include <sys/types.h>

/* The connection to one child. Initialise it as {.run = run}. Only one thread may use it, and that
 * thread must outlive the child, because the kernel kills the child when the thread ends. */
struct mbsp_cbc {
    struct mbsp_run *run;
    bool unavailable; /* the child cannot be started or keeps dying; the run has been warned */

    /* The rest belongs to cbc.c. */
    pid_t child; /* 0 while there is none */
    int socket;  /* the parent's end, while there is a child */
    int deaths_in_a_row;
};

enum mbsp_cbc_status {
    MBSP_CBC_LOST,     /* nothing is known: the child died, was killed, or was never asked */
    MBSP_CBC_STOPPED,  /* a limit ended the search */
    MBSP_CBC_COMPLETE, /* the solution is optimal; without one, there is none below the cutoff */
};

struct mbsp_cbc_result {
    enum mbsp_cbc_status status;
    double *values;   /* of the best solution, one per column, or NULL; the caller frees them */
    double objective; /* of that solution, with the program's offset */
    double bound;     /* no solution is cheaper, up to CBC's tolerances; may be infinite */
};

/* Solves a program that was built without a failure. Returns by the deadline, and within 50 ms once
 * the run should stop. The program may have numbers of any size if its continuous columns give
 * their `unit`, since it is scaled for CBC.
 *
 * Fails only for lack of memory in this process. Any trouble with the child is MBSP_CBC_LOST. */
bool mbsp_cbc_solve(struct mbsp_cbc *cbc, const struct mbsp_mip *mip, struct mbsp_cbc_limits limits,
                    struct mbsp_cbc_result *result, struct mbsp_error *error);

/* Kills the child, if there is one. A later solve starts another. */
void mbsp_cbc_release(struct mbsp_cbc *cbc);

#endif
