/* A node and the ancestors that go with it to another cell. Gathering a group changes nothing, so
 * a hopeless move is dropped at little cost. */
#ifndef MBSP_SEARCH_GROUP_H
#define MBSP_SEARCH_GROUP_H

#include "solvers/search/moves/move.h"

enum {
    MAX_GROUP = 128
};

struct group {
    struct place target;
    bool leaves; /* the first member's old cell; otherwise all are computed once more */
    double work;
    int count;
    struct copy members[MAX_GROUP];
};

/* False if the group is too large, or takes more remedies than the move has. */
bool mbsp_group_gather(struct group *group, struct move *move, struct copy copy,
                       struct place target, bool leaves);

void mbsp_group_carry(const struct group *group, struct plan *plan);

#endif
