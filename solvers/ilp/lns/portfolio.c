/* Shares the time of the large neighbourhood search among its kinds of neighbourhood, by weighted
 * fair queueing, and keeps each kind at a size that CBC just manages to solve. */
#include "solvers/ilp/lns/portfolio.h"

#include <math.h>

static const struct {
    double first_size; /* values to unfix */
    double weight;     /* its part of the time, relative to the others */
} KINDS[MBSP_LNS_KIND_COUNT] = {
    [MBSP_LNS_CLUSTER] = {.first_size = 8, .weight = 1},
    [MBSP_LNS_PAIR] = {.first_size = 10, .weight = 1},
    [MBSP_LNS_PHASE] = {.first_size = 10, .weight = 0.7},
    [MBSP_LNS_TRANSFERS] = {.first_size = 20, .weight = 0.3},
    [MBSP_LNS_JOIN] = {.first_size = 30, .weight = 2},
    [MBSP_LNS_SPLIT] = {.first_size = 8, .weight = 0.5},
    [MBSP_LNS_WHOLE] = {.weight = 0.3}, /* it has no size to choose */
};

/* After an attempt, its kind's size is multiplied by one of these if the attempt was... */
static const double GROWTH = 1.1;           /* too easy */
static const double SHRINKAGE = 0.85;       /* too hard */
static const double STRONG_SHRINKAGE = 0.6; /* too hard, and took longer than SLOW_SECONDS */
static const double SLOW_SECONDS = 0.7;

/* A size never shrinks below this many values. */
static const double LEAST_SIZE = 2;

/* No attempt is charged less than this, or a kind that fails at once would be repeated for ever. */
static const double LEAST_SECONDS = 0.005;

/* weight = the kind's weight / (1 + attempts without a gain / HALVING_ATTEMPTS) */
static const double HALVING_ATTEMPTS = 20;

void mbsp_portfolio_init(struct mbsp_portfolio *portfolio)
{
    for (int kind = 0; kind < MBSP_LNS_KIND_COUNT; kind++)
        portfolio->kinds[kind] = (struct mbsp_kind_record){.size = KINDS[kind].first_size};
}

enum mbsp_neighbourhood_kind mbsp_portfolio_next(struct mbsp_portfolio *portfolio, unsigned allowed)
{
    struct mbsp_kind_record *records = portfolio->kinds;
    int next = -1;
    for (int kind = 0; kind < MBSP_LNS_KIND_COUNT; kind++)
        if (allowed >> kind & 1 &&
            (next < 0 || records[kind].virtual_time < records[next].virtual_time))
            next = kind;
    assert(next >= 0);
    /* A kind that is not allowed keeps up with the others, or it would later get all the time. */
    for (int kind = 0; kind < MBSP_LNS_KIND_COUNT; kind++)
        records[kind].virtual_time = fmax(records[kind].virtual_time, records[next].virtual_time);
    return next;
}

void mbsp_portfolio_record(struct mbsp_portfolio *portfolio, enum mbsp_neighbourhood_kind kind,
                           struct mbsp_attempt_outcome outcome)
{
    assert(kind < MBSP_LNS_KIND_COUNT && !(outcome.too_hard && outcome.too_easy));
    struct mbsp_kind_record *record = &portfolio->kinds[kind];
    record->attempts_without_gain = outcome.gained ? 0 : record->attempts_without_gain + 1;
    record->virtual_time += fmax(outcome.seconds, LEAST_SECONDS) / KINDS[kind].weight *
                            (1 + record->attempts_without_gain / HALVING_ATTEMPTS);
    if (outcome.too_hard) {
        double factor = outcome.seconds > SLOW_SECONDS ? STRONG_SHRINKAGE : SHRINKAGE;
        record->size = fmax(LEAST_SIZE, record->size * factor);
    } else if (outcome.too_easy) {
        record->size *= GROWTH;
    }
}
