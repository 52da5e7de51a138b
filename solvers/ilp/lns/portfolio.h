/* Decides which kind of neighbourhood the large neighbourhood search tries next, and at what size.
 *
 * The kinds share the time by weighted fair queueing. Each attempt adds its seconds, divided by the
 * kind's weight, to the kind's virtual time, and the kind with the least virtual time goes next. A
 * kind's weight falls while its attempts bring nothing.
 *
 * A kind's size grows when CBC solves its ILP within the limits, and shrinks when CBC does not. So
 * each kind stays at about the largest size that CBC can solve. */
#ifndef MBSP_SOLVERS_ILP_LNS_PORTFOLIO_H
#define MBSP_SOLVERS_ILP_LNS_PORTFOLIO_H

#include "solvers/ilp/lns/neighbourhood.h"

struct mbsp_kind_record {
    double size;               /* how many values its next neighbourhood unfixes */
    double virtual_time;       /* the seconds of each attempt over the weight at the time, summed */
    int attempts_without_gain; /* in a row */
};

struct mbsp_portfolio {
    struct mbsp_kind_record kinds[MBSP_LNS_KIND_COUNT];
};

/* How an attempt went. */
struct mbsp_attempt_outcome {
    double seconds;
    bool gained;   /* it improved the current schedule's score */
    bool too_hard; /* a smaller neighbourhood is called for */
    bool too_easy; /* a larger one is called for */
};

void mbsp_portfolio_init(struct mbsp_portfolio *portfolio);

/* Returns the kind that goes next. `allowed` has a bit per kind, and at least one is set. */
enum mbsp_neighbourhood_kind mbsp_portfolio_next(struct mbsp_portfolio *portfolio,
                                                 unsigned allowed);

/* Charges an attempt to its kind, and adapts the kind's size. */
void mbsp_portfolio_record(struct mbsp_portfolio *portfolio, enum mbsp_neighbourhood_kind kind,
                           struct mbsp_attempt_outcome outcome);

#endif
