/* Decides what the next annealing tries: where it starts, which supersteps it stirs, how hot, and
 * whether it pushes for fewer supersteps or offers more. */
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

/* Fills `trial`, whose schedule is reused. The pool is not empty. `trial->moves` is 0 if the pool's
 * schedules have too many idle cells to make a plan of. */
bool mbsp_trial_choose(struct trial *trial, const struct mbsp_instance *instance,
                       const struct pool *pool, struct outlook outlook, struct mbsp_random *random,
                       struct mbsp_error *error);

#endif
