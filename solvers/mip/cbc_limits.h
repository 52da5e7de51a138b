/* The limits and settings of one solve by CBC. The caller of mbsp_cbc_solve fills them in, and they
 * travel on to the child process that runs CBC. */
#ifndef MBSP_SOLVERS_MIP_CBC_LIMITS_H
#define MBSP_SOLVERS_MIP_CBC_LIMITS_H

enum mbsp_cbc_effort {
    MBSP_CBC_THOROUGH, /* with CBC's own cuts and heuristics */
    MBSP_CBC_QUICK,    /* without them, and with plain branching: for many small programs */
};

/* Every field but the deadline may stay zero, which means no limit or CBC's default. */
struct mbsp_cbc_limits {
    double deadline; /* on the run's clock; CBC is told to stop earlier, and is killed then */
    double seconds;  /* CBC is told to stop after this long, if that is sooner */
    double cutoff;   /* only solutions that cost less than this are sought */
    double step;     /* the least improvement that is sought; the bound allows for smaller ones */
    int nodes;       /* the most nodes of the branch-and-bound tree */
    int seed;
    enum mbsp_cbc_effort effort;
};

#endif
