/* Turns the search's state into a schedule. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_EXPORT_H
#define MBSP_SOLVERS_SEARCH_STATE_EXPORT_H

#include "core/schedule.h"
#include "solvers/search/state/state.h"

/* Replaces `schedule` with the state's operations, sorted, and with each value deleted as early as
 * possible. Supersteps keep their numbers, so some may be empty. The schedule is valid unless the
 * state overfills memory. Call it between moves. Fails only for lack of memory. */
bool mbsp_state_export(struct search_state *state, struct mbsp_schedule *schedule,
                       struct mbsp_error *error);

#endif
