/* A move is one small random change to the search's state, which the annealing accepts or rejects.
 *
 * A move function (computes.h, transfers.h) is given one copy of a node, which is one computation
 * of it in one cell. It makes a few edits (state/edit.h) around that copy, or none if it finds
 * nothing to do. It need not leave a correct schedule: its caller runs repair (state/repair.h),
 * which adds the saves, loads and computations that the edits call for. Nor does it judge the
 * result, though it may give up early on a change that is sure to cost too much.
 *
 * To add a move, write such a function and give it a row in MOVE_KINDS in selector.c. */
#ifndef MBSP_SOLVERS_SEARCH_MOVES_MOVE_H
#define MBSP_SOLVERS_SEARCH_MOVES_MOVE_H

#include "solvers/search/state/state.h"

enum {
    /* How often a move draws at random to find something suitable, before it gives up. */
    PICK_ATTEMPTS = 4
};

/* One computation of a node. */
struct node_copy {
    int node;
    struct place place;
};

/* Which ancestors go with a node when it is computed in a new cell. The required ones go under
 * every policy. group.c has the exact rules. */
enum ancestor_policy {
    ANCESTORS_REQUIRED, /* those whose values could not reach the new cell in time */
    ANCESTORS_PRIVATE,  /* also those in the old cell that nothing else uses there */
    ANCESTORS_CELL,     /* also the private ones, and others there that the new cell must load */
};

/* What a move function is given. */
struct move {
    struct search_state *state;
    struct node_copy copy;
    enum ancestor_policy ancestors;

    /* How many times the move may compute or shift further nodes so that a value reaches its use in
     * time. Required ancestors are taken from this budget, and repair gets what is left. */
    int repair_budget;

    /* A move that lengthens a compute phase by more than this is not worth evaluating. */
    double max_overrun;
};

#endif
