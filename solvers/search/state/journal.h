/* The journal lists the changes that the current move has made to the search's state. The cost, the
 * cells' lists and the memory use are each updated from it, and a rejected move is undone by
 * reading it backwards. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_JOURNAL_H
#define MBSP_SOLVERS_SEARCH_STATE_JOURNAL_H

#include "solvers/search/state/occurrence.h"

enum {
    JOURNAL_SIZE = 2048, /* the most changes that one move can make */
    NO_NODE = -1,
};

/* One change to one occurrence. Both sides are at the same place. `before` is ABSENT if the change
 * inserted the occurrence, and `after` is ABSENT if it erased the occurrence. */
struct change {
    int node;
    int index; /* among the value's occurrences, at the time of the change */
    struct occurrence before, after;
};

struct journal {
    int count;
    int limit; /* the most changes that the current move may make; at most JOURNAL_SIZE */

    /* A move may also give one node a new key, and so another position in the order of computation.
     * Unlike the changes, the key takes effect only in mbsp_cells_apply_move. */
    int rekeyed; /* that node, or NO_NODE */
    double new_key;

    struct change changes[JOURNAL_SIZE]; /* the oldest first */
};

static inline bool journal_is_empty(const struct journal *journal)
{
    return journal->count == 0 && journal->rekeyed == NO_NODE;
}

#endif
