#include "solvers/ilp/lns/portfolio.h"

#include <math.h>

static const struct {
    double size, share;
} KINDS[MBSP_NEIGHBOURHOOD_KINDS] = {
    [MBSP_CLUSTER] = {8, 1},      [MBSP_PAIR] = {10, 1}, [MBSP_PHASE] = {10, 0.7},
    [MBSP_TRANSFERS] = {20, 0.3}, [MBSP_JOIN] = {30, 2}, [MBSP_SPLIT] = {8, 0.5},
    [MBSP_WHOLE] = {0, 0.3},
};

static const double GROWTH = 1.1;
static const double SHRINKAGE = 0.85;

/* An attempt that fails after this long was far too large. */
static const double SLOW_SECONDS = 0.7;

/* No attempt counts as shorter, so that a kind that fails quickly is not repeated for ever. */
static const double LEAST_SECONDS = 0.005;

/* So many failures in a row halve a kind's share. */
static const double HALVING_FAILURES = 20;

void mbsp_portfolio_init(struct mbsp_portfolio *portfolio)
{
    for (int kind = 0; kind < MBSP_NEIGHBOURHOOD_KINDS; kind++)
        portfolio->of[kind] = (struct mbsp_record){.size = KINDS[kind].size};
}

enum mbsp_neighbourhood_kind mbsp_portfolio_next(struct mbsp_portfolio *portfolio, unsigned kinds)
{
    int next = -1;
    for (int kind = 0; kind < MBSP_NEIGHBOURHOOD_KINDS; kind++)
        if (kinds >> kind & 1 &&
            (next < 0 || portfolio->of[kind].charged < portfolio->of[next].charged))
            next = kind;
    /* A kind earns no credit while it is not allowed. */
    for (int kind = 0; kind < MBSP_NEIGHBOURHOOD_KINDS; kind++)
        portfolio->of[kind].charged =
            fmax(portfolio->of[kind].charged, portfolio->of[next].charged);
    return next;
}

void mbsp_portfolio_record(struct mbsp_portfolio *portfolio, enum mbsp_neighbourhood_kind kind,
                           struct mbsp_outcome outcome)
{
    struct mbsp_record *record = &portfolio->of[kind];
    record->failures = outcome.gained ? 0 : record->failures + 1;
    record->charged += fmax(outcome.seconds, LEAST_SECONDS) / KINDS[kind].share *
                       (1 + record->failures / HALVING_FAILURES);
    if (outcome.too_hard)
        record->size = fmax(2, record->size * (outcome.seconds > SLOW_SECONDS ? 0.6 : SHRINKAGE));
    else if (outcome.too_easy)
        record->size *= GROWTH;
}
