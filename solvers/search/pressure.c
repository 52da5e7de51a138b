#include "solvers/search/pressure.h"

#include <math.h>

/* Prices are in typical times per typical size of excess. */
static const double FIRST_PRICE = 0.3, LATE_PRICE = 1, CLOSING_PRICE = 10, HIGHEST_PRICE = 1e4;
static const double PRICE_RISE = 1.1, PRICE_DECAY = 0.97;

/* A trial with fewer moves per node than this has no time to mend much overfilling, and would end
 * with nothing valid. Its prices are higher in proportion. */
static const double UNHURRIED_LENGTH = 400, MOST_HURRY = 100;

/* Points of progress. */
static const double PATIENCE_ENDS = 0.5, TOLLS_FADE = 0.5, TOLLS_END = 0.7, CLOSING = 0.95;

/* A cell's price rises while it is overfull, and sinks back to a floor once it is not. */
static void adjust_prices(struct anneal *anneal, double progress)
{
    struct cells *cells = &anneal->plan->cells;
    double unit = anneal->scale.time / anneal->scale.size, most = unit * HIGHEST_PRICE;
    double length = fmax(anneal->trial->moves, 1) / anneal->stirred_count;
    double hurry = fmax(1, fmin(UNHURRIED_LENGTH / length, MOST_HURRY));
    double least = unit * fmax(progress > CLOSING ? CLOSING_PRICE : 0,
                               hurry * FIRST_PRICE * pow(LATE_PRICE / FIRST_PRICE, progress));
    anneal->overfull_count = 0;
    for (struct cell *cell = cells->all; cell < cells->all + cells->count; cell++) {
        bool overfull = cell->usage.excess > 0;
        if (overfull && anneal->overfull_count < MAX_OVERFULL)
            anneal->overfull[anneal->overfull_count++] = cell;
        double price = cell->price * (overfull ? PRICE_RISE : PRICE_DECAY);
        cell->price = price < least ? least : price < most ? price : most;
    }
}

/* A toll of about L / transfers on each transfer is the slope of a smooth stand-in for the barrier.
 * It empties the supersteps that are not worth their L, though no single move could. The first
 * superstep cannot go, so it is spared. */
static void adjust_tolls(struct anneal *anneal, double progress)
{
    const struct trial *trial = anneal->trial;
    struct ledger *ledger = &anneal->plan->ledger;
    double strength = fmax(0, fmin(1, (TOLLS_END - progress) / (TOLLS_END - TOLLS_FADE)));
    for (int superstep = trial->first_superstep > 0 ? trial->first_superstep : 1;
         superstep <= trial->last_superstep; superstep++)
        ledger->tolls[superstep] =
            strength * trial->toll * ledger->barrier / (ledger->transfers[superstep] + 2);
    ledger->barrier_energy = trial->patient && progress < PATIENCE_ENDS ? 0 : ledger->barrier;
}

void mbsp_pressure_adjust(struct anneal *anneal, double progress)
{
    if (anneal->plan->cells.limited)
        adjust_prices(anneal, progress);
    adjust_tolls(anneal, progress);
}
