/* The moves that change when values are loaded, saved and evicted. Each starts from `move->copy`,
 * which is one computation of a node. move.h says what a move function may do. */
#ifndef MBSP_SOLVERS_SEARCH_MOVES_TRANSFERS_H
#define MBSP_SOLVERS_SEARCH_MOVES_TRANSFERS_H

#include "solvers/search/moves/move.h"

/* Changes how a random parent of the node arrives in the copy's cell. A kept value is evicted and
 * loaded again. A loaded value is kept instead, or is loaded in another superstep. */
void mbsp_move_change_arrival(struct move *move);

/* Like mbsp_move_change_arrival, and then makes the opposite change to another value, so that the
 * two make room for each other in memory or in a load phase. */
void mbsp_move_trade_arrivals(struct move *move);

/* Saves the node's value from this copy, in its superstep or a later one, in place of the present
 * save. Loads that would come before the new save are postponed. */
void mbsp_move_shift_save(struct move *move);

#endif
