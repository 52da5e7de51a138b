/* The strategy chooses each trial of a searcher: where it starts, which supersteps are active, how
 * hot and how long it is, and whether it aims at fewer supersteps or at more.
 *
 * GROWING TRIALS. The search begins with a short trial from each promising start in the pool. Each
 * further trial starts from the best schedule, and is about three times as long as all before it
 * together. So there is a fair result early on, and a large job still spends most of its time in
 * one slow cooling. Each growing trial that fails to improve makes the later ones cooler,
 * weakens their transfer penalty, and raises their memory penalty.
 *
 * VARIED TRIALS. If the budget allows several trials of full length, they stop growing there and
 * vary instead. Early on most take a new random start, the banded start of construct/bands.h. Later
 * ones start from the pool, ever more often from its best entries. They get a random temperature,
 * often only a few active supersteps, and either a transfer penalty that empties supersteps, or
 * some empty supersteps to fill, or neither.
 *
 * SURROGATE TRIALS. The asynchronous cost of a move is slow to evaluate on a large DAG. In the
 * first half of the search, such a job anneals the synchronous cost without L instead, provided
 * that the pool has a good schedule for which the two costs are close. These trials grow too.
 *
 * SCATTERED TRIALS. A tiny job on a machine with types spends half of its moves on very short
 * trials, each from a new scattered start (construct/scatter.h). */
#ifndef MBSP_SOLVERS_SEARCH_STRATEGY_H
#define MBSP_SOLVERS_SEARCH_STRATEGY_H

#include "core/random.h"
#include "solvers/search/pool.h"
#include "solvers/search/trial.h"

/* How much of its time or its work limit a searcher has used. */
struct search_budget {
    double progress; /* from 0 to 1 */
    double moves_made;
    double moves_left; /* under a time limit an estimate, which is INFINITY before the first move */
};

/* The caller sets `instance` and seeds `random`. The rest starts as 0. */
struct search_strategy {
    const struct mbsp_instance *instance;
    struct mbsp_random random;
    double cost_to_beat;    /* the best cost when the last growing trial started from it; else 0 */
    int failures;           /* growing trials that did not beat that cost */
    double scattered_moves; /* of all scattered trials so far */
};

/* Overwrites `trial` with the next one, and reuses the memory of its schedule. The pool is not
 * empty. No trial is possible if the best schedule has too many idle cells for the search's state;
 * `trial->processors` is then 0. Fails only for lack of memory. */
bool mbsp_strategy_choose_trial(struct search_strategy *strategy, struct schedule_pool *pool,
                                struct search_budget budget, struct trial *trial,
                                struct mbsp_error *error);

#endif
