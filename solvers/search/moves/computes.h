/* The moves that change where, how often and in what order nodes are computed. Each starts from
 * `move->copy`, which is one computation of a node. move.h says what a move function may do. */
#ifndef MBSP_SOLVERS_SEARCH_MOVES_COMPUTES_H
#define MBSP_SOLVERS_SEARCH_MOVES_COMPUTES_H

#include "solvers/search/moves/move.h"

/* Moves the copy to another cell, with the ancestors that the move's policy selects. */
void mbsp_move_relocate(struct move *move);

/* Like mbsp_move_relocate, and also moves a node of the target cell back, with its ancestors. */
void mbsp_move_swap(struct move *move);

/* Computes the node once more, in or just before a cell for which its value is loaded or kept. The
 * instance must allow recomputation. */
void mbsp_move_recompute(struct move *move);

/* Removes the copy if the node has another, and sometimes further copies too. */
void mbsp_move_remove_copy(struct move *move);

/* Moves all computes of the copy's cell to another cell. Two cells of the same superstep mostly
 * exchange their computes instead. */
void mbsp_move_whole_cell(struct move *move);

/* Gives the node another position in the order of computation, close to a node of the same cell. */
void mbsp_move_reorder(struct move *move);

#endif
