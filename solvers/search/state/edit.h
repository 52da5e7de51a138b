/* The edits from which moves are made. They change the occurrences in the search's state, and write
 * each change to its journal.
 *
 * An edit keeps a value's occurrences on one processor consistent with each other: it inserts and
 * erases occurrences as needed, and guesses how the value should arrive at each. It does not look
 * at other processors, so it may leave a load without a save before it, or a copy that nothing
 * uses. It then queues the value, and mbsp_repair (repair.h) mends that at the end of the move.
 *
 * No edit reports a failure. If the move reaches its limit of changes or memory runs out, the edit
 * marks the move as abandoned, and all later edits of that move do nothing. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_EDIT_H
#define MBSP_SOLVERS_SEARCH_STATE_EDIT_H

#include "solvers/search/state/state.h"

/* Computes the node at the place, and adds the uses of its parents there. The node is no input.
 * Does nothing if it is computed there already. */
void mbsp_edit_add_copy(struct search_state *state, int node, struct place place);

/* No longer computes the node at the place, and removes the uses of its parents there. Does nothing
 * if it is not computed there. */
void mbsp_edit_remove_copy(struct search_state *state, int node, struct place place);

/* The two parts of mbsp_edit_add_copy. The first makes the node's own occurrence COMPUTED. The
 * second is called for each parent, and counts one more use of it. */
void mbsp_edit_mark_computed(struct search_state *state, int node, struct place place);
void mbsp_edit_add_use(struct search_state *state, int node, struct place place);

/* Makes the value's occurrence with this index KEPT. It must not be a copy, and must have a
 * previous occurrence on its processor. */
void mbsp_edit_keep(struct search_state *state, int node, int index);

/* Makes the value's occurrence with this index LOADED in `superstep`. It must not be a copy. The
 * superstep is before its own, and not before that of the previous occurrence on its processor. */
void mbsp_edit_load(struct search_state *state, int node, int index, int superstep);

/* Saves a value that has no save yet. It must occur on that processor in that superstep or an
 * earlier one, and is kept from then on. */
void mbsp_edit_save(struct search_state *state, int node, struct place place);

/* Removes the value's save, if it has one. */
void mbsp_edit_cancel_save(struct search_state *state, int node);

/* Gives the node a key that is above its parents' and below its children's. A move may do so for
 * one node. The key takes effect when the move is accepted. */
void mbsp_edit_set_key(struct search_state *state, int node, double key);

/* Queues the value for mbsp_repair, unless it is waiting there already. */
void mbsp_edit_queue_for_repair(struct search_state *state, int node);

#endif
