/* Shares the time among the kinds of neighbourhood, and keeps each at a size that CBC just solves.
 */
#ifndef MBSP_SOLVERS_ILP_LNS_PORTFOLIO_H
#define MBSP_SOLVERS_ILP_LNS_PORTFOLIO_H

#include "solvers/ilp/lns/neighbourhood.h"

#define MBSP_ALL_KINDS ((1U << MBSP_NEIGHBOURHOOD_KINDS) - 1)

struct mbsp_portfolio {
    struct mbsp_record {
        double size;    /* values to set free */
        double charged; /* seconds used, weighted */
        int failures;   /* since its last gain */
    } of[MBSP_NEIGHBOURHOOD_KINDS];
};

/* How an attempt went. */
struct mbsp_outcome {
    double seconds;
    bool gained;
    bool too_hard, too_easy; /* for its size */
};

void mbsp_portfolio_init(struct mbsp_portfolio *portfolio);

/* The one whose turn it is, among the kinds whose bit is set; there is one. */
enum mbsp_neighbourhood_kind mbsp_portfolio_next(struct mbsp_portfolio *portfolio, unsigned kinds);

void mbsp_portfolio_record(struct mbsp_portfolio *portfolio, enum mbsp_neighbourhood_kind kind,
                           struct mbsp_outcome outcome);

#endif
