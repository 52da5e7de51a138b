/* Decides what the next annealing tries: where it starts, which supersteps it stirs, how hot and
 * how long, and whether it pushes for fewer supersteps or offers more. */
#ifndef MBSP_SEARCH_TRIAL_H
#define MBSP_SEARCH_TRIAL_H

#include "solvers/search/anneal.h"
#include "solvers/search/pool.h"

/* How far the whole search is. */
struct outlook {
    double progress;   /* from 0 to 1 */
    double moves_made; /* by this searcher */
    double moves_left; /* an estimate; infinite at first */
};

/* Zero, but for the instance and the seed, before the first trial. */
struct strategy {
    const struct mbsp_instance *instance;
    struct mbsp_random random;
    double cost_to_beat; /* by the last long trial, or 0 */
    int failures;        /* long trials that did not */
};

/* Fills `trial`, whose schedule is reused. The pool is not empty. `trial->processors` is 0 if the
 * best schedule has too many idle cells to make a plan of. */
bool mbsp_trial_choose(struct trial *trial, struct strategy *strategy, struct pool *pool,
                       struct outlook outlook, struct mbsp_error *error);

#endif
