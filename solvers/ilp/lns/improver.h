/* Improves a schedule window by window: a large neighbourhood search whose moves are ILPs. */
#ifndef MBSP_SOLVERS_ILP_LNS_IMPROVER_H
#define MBSP_SOLVERS_ILP_LNS_IMPROVER_H

#include "solvers/ilp/lns/portfolio.h"
#include "solvers/mip/cbc.h"
#include "solvers/run/solver.h"

/* A valid and tidy schedule. */
struct mbsp_draft {
    struct mbsp_schedule schedule;
    double cost;
    double volume; /* the time of all its operations together */
};

struct mbsp_improver {
    /* The owner may set these between attempts. */
    const bool *focus; /* per node: only these move; NULL for all */
    unsigned kinds;    /* a bit per kind of neighbourhood that may be tried; a trial uses any */
    int failures;      /* attempts since the last gain */

    /* These it may read. */
    bool alone; /* as in struct mbsp_solver_params */
    struct mbsp_cbc cbc;
    struct mbsp_draft current;
    double best_cost; /* of all drafts since the last adoption; infinite before the first */
    bool solved;      /* the whole model holds nothing better than `current` */
    int refusals;     /* attempts in a row whose model was too large */
    int attempts, bad_starts, bad_solutions;

    /* The rest belongs to improver.c. */
    struct mbsp_run *run;
    struct mbsp_random random;
    struct mbsp_portfolio portfolio;
    struct mbsp_draft candidate;
    struct mbsp_draft home; /* to go back to, while `current` is on trial */
    int trial_patience;     /* attempts that the trial has left; 0 without one */
    int trial_superstep;
    int stalls;
    double overhead; /* seconds that an attempt takes outside CBC */
};

void mbsp_improver_init(struct mbsp_improver *improver, struct mbsp_run *run,
                        struct mbsp_solver_params params);

/* Goes on from a copy of this valid schedule, which it also offers to the run. */
bool mbsp_improver_adopt(struct mbsp_improver *improver, const struct mbsp_schedule *schedule,
                         struct mbsp_error *error);

/* Whether an attempt or an adoption fits before the deadline, and CBC and the run go on. */
bool mbsp_improver_has_time(struct mbsp_improver *improver, double deadline);

/* Solves one model, and offers the run what is cheaper than its incumbent. */
bool mbsp_improver_attempt(struct mbsp_improver *improver, double deadline,
                           struct mbsp_error *error);

void mbsp_improver_release(struct mbsp_improver *improver);

#endif
