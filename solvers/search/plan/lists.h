/* Keeps each cell's lists of computes, saves and loads in step with the touches. If memory runs
 * out, the plan says so. */
#ifndef MBSP_SEARCH_LISTS_H
#define MBSP_SEARCH_LISTS_H

#include "solvers/search/plan/plan.h"

/* Follows one change of a touch of `node`. */
void mbsp_lists_apply(struct plan *plan, int node, const struct touch *before,
                      const struct touch *after);

/* Follows the journal and the new key, if there is one. */
void mbsp_lists_follow_move(struct plan *plan);

/* Takes that back, before the touches are. */
void mbsp_lists_undo_move(struct plan *plan);

#endif
