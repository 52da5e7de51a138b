/* Makes a plan obey the rules again after some edits: every use gets its value in time, values are
 * saved exactly if someone needs that, and copies that serve nobody go. */
#ifndef MBSP_SEARCH_SETTLE_H
#define MBSP_SEARCH_SETTLE_H

#include "solvers/search/plan/plan.h"

/* What to do for a use that comes before its value can. A value that this move has not taken away
 * from anywhere is always brought to the use; the remedy is for the others. */
enum remedy {
    REMEDY_REPLICATE, /* compute the value there as well */
    REMEDY_JOIN,      /* move the users to the value's cell */
    REMEDY_DELAY,     /* move the users to the superstep after the value's */
};

/* False if the move is abandoned, as it is when it takes more than so many remedies. */
bool mbsp_settle(struct plan *plan, enum remedy remedy, int remedies);

#endif
