/* Turns a schedule into the search's state. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_IMPORT_H
#define MBSP_SOLVERS_SEARCH_STATE_IMPORT_H

#include "core/schedule.h"
#include "solvers/search/state/state.h"

/* Replaces what the state holds by the schedule, to be priced under `cost_model`. The state gets
 * the schedule's supersteps and `processors` processors, which include all that the schedule uses.
 * `order` has room for all nodes, and gets them sorted by key: the inputs, then the others in the
 * order of their first computation. Returns false when out of memory.
 *
 * The schedule is sorted, and valid except that it may overfill memory. It may also consist of
 * computes alone; its saves and loads are then guessed.
 *
 * The state cannot express every schedule. A node that is computed twice in one cell is computed
 * once, and all cells follow the one order of the keys. The state may therefore overfill memory
 * where the schedule does not. Operations that serve nothing are left out. */
bool mbsp_state_import(struct search_state *state, const struct mbsp_schedule *schedule,
                       enum mbsp_cost_model cost_model, int processors, int *order);

#endif
