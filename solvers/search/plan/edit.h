/* The edits of which moves are made. Each keeps a value's touches on one processor consistent, and
 * guesses at good arrivals. What that breaks between processors, mbsp_settle mends. */
#ifndef MBSP_SEARCH_EDIT_H
#define MBSP_SEARCH_EDIT_H

#include "solvers/search/plan/plan.h"

/* Computes the node at the place, unless it is computed there already. */
void mbsp_edit_add_copy(struct plan *plan, int node, struct place place);

/* No longer computes the node at the place, if it did. */
void mbsp_edit_remove_copy(struct plan *plan, int node, struct place place);

/* The parts of adding a copy: its own touch, and its use of one parent. */
void mbsp_edit_mark_computed(struct plan *plan, int node, struct place place);
void mbsp_edit_add_use(struct plan *plan, int node, struct place place);

/* For the touch at `index`, which is not a copy. To be kept it needs a touch before it. */
void mbsp_edit_keep(struct plan *plan, int node, int index);
void mbsp_edit_load(struct plan *plan, int node, int index, int superstep);

/* Saves a value that has no save, on a processor that has touched it by then. */
void mbsp_edit_save(struct plan *plan, int node, struct place place);
void mbsp_edit_cancel_save(struct plan *plan, int node);

/* Queues the value for mbsp_settle. */
void mbsp_edit_unsettle(struct plan *plan, int node);

#endif
