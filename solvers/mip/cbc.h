/* Solves programs with CBC, which runs in a child process: it is not thread-safe, can overrun its
 * time limit, and can abort. One child serves many solves and is replaced when it is lost. */
#ifndef MBSP_SOLVERS_MIP_CBC_H
#define MBSP_SOLVERS_MIP_CBC_H

#include "solvers/mip/mip.h"
#include "solvers/run/run.h"

#include <sys/types.h>

/* Start from {.run = run}. For one thread, which must outlive the child. */
struct mbsp_cbc {
    struct mbsp_run *run;
    bool unavailable; /* the child cannot be started or keeps dying; the run has been warned */

    /* The rest belongs to cbc.c. */
    pid_t child; /* 0 while there is none */
    int socket;
    int deaths_in_a_row;
};

enum mbsp_cbc_effort {
    MBSP_CBC_THOROUGH, /* CBC's own cuts and heuristics */
    MBSP_CBC_QUICK,    /* neither, and plain branching: for small programs solved by the hundred */
};

/* All but the deadline may stay zero. */
struct mbsp_cbc_limits {
    double deadline; /* on the run's clock; the child is killed then, and asked to stop before */
    double seconds;  /* asks it to stop after this long, if that is sooner */
    double cutoff;   /* seeks only solutions cheaper than this */
    double step;     /* gains smaller than this are not sought; the bound allows for that */
    int nodes;       /* of the search tree */
    int seed;
    enum mbsp_cbc_effort effort;
};

enum mbsp_cbc_status {
    MBSP_CBC_LOST,     /* the child died or was killed; nothing is known */
    MBSP_CBC_STOPPED,  /* by a limit */
    MBSP_CBC_COMPLETE, /* the solution is optimal; without one, there is none below the cutoff */
};

struct mbsp_cbc_result {
    enum mbsp_cbc_status status;
    double *values;   /* of the best solution, one per column, or NULL; the caller frees them */
    double objective; /* of that solution */
    double bound;     /* no solution is cheaper, up to CBC's tolerances; may be infinite */
};

/* Returns by the deadline, and within 50 ms once the run should stop. Rows and objective are scaled
 * for CBC; continuous columns by their `unit`. Fails only for lack of memory in this process. */
bool mbsp_cbc_solve(struct mbsp_cbc *cbc, const struct mbsp_mip *mip, struct mbsp_cbc_limits limits,
                    struct mbsp_cbc_result *result, struct mbsp_error *error);

/* Ends the child, if there is one. */
void mbsp_cbc_release(struct mbsp_cbc *cbc);

#endif
