/* A group is a copy of a node together with the ancestors that go with it to another cell.
 *
 * A move first gathers the group, which does not change the schedule, and only then applies it. So
 * it can look at the group's compute time and give up at little cost. */
#ifndef MBSP_SOLVERS_SEARCH_MOVES_GROUP_H
#define MBSP_SOLVERS_SEARCH_MOVES_GROUP_H

#include "solvers/search/moves/move.h"

enum {
    MAX_GROUP_SIZE = 128
};

enum group_action {
    GROUP_RELOCATE,  /* the first member leaves its old cell, and so do others no longer used there
                      */
    GROUP_DUPLICATE, /* all members are computed once more; repair removes what becomes needless */
};

struct move_group {
    enum group_action action;
    struct place target;
    double compute_time; /* of all members, on the target's processor */
    double old_time;     /* of all members, on the processors that have them now */
    int count;
    struct node_copy members[MAX_GROUP_SIZE]; /* with their old places; the given copy is first */
};

/* Fills `group` with the copy and the ancestors that the move's policy selects. Each ancestor that
 * is taken only because it is required uses up one unit of the move's repair budget. Returns false
 * if the group is too large, if the budget would not be enough, or if the target's processor may
 * not compute a member. */
bool mbsp_group_gather(struct move_group *group, struct move *move, struct node_copy copy,
                       struct place target, enum group_action action);

/* Makes the edits that compute the members at the target. Where recomputation is forbidden, all
 * members leave their old cells. */
void mbsp_group_apply(const struct move_group *group, struct search_state *state);

#endif
