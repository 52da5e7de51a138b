/* Random choices for the search's moves. All draw from the state's generator, so a seed decides
 * them. Each choice is uniform. */
#ifndef MBSP_SOLVERS_SEARCH_MOVES_PICK_H
#define MBSP_SOLVERS_SEARCH_MOVES_PICK_H

#include "solvers/search/moves/move.h"

/* A number from 0 to bound - 1. */
static inline int pick_below(struct search_state *state, int bound)
{
    assert(bound > 0);
    return mbsp_random_below(&state->random, bound);
}

/* True with this probability. */
static inline bool chance(struct search_state *state, double probability)
{
    return mbsp_random_unit(&state->random) < probability;
}

static inline bool toss_coin(struct search_state *state)
{
    return chance(state, 0.5);
}

/* One of the nodes, or NO_NODE if there are none. */
static inline int pick_node(struct search_state *state, struct mbsp_nodes nodes)
{
    return nodes.count > 0 ? nodes.at[pick_below(state, nodes.count)] : NO_NODE;
}

/* A node from one of a cell's lists, or NO_NODE if the list is empty. */
static inline int pick_listed(struct search_state *state, const struct node_list *list)
{
    return pick_node(state, (struct mbsp_nodes){list->at, list->count});
}

/* One of the copies of a node that is computed at least once. */
static inline struct node_copy pick_copy(struct search_state *state, int node)
{
    const struct node_value *value = &state->values[node];
    assert(value->copies > 0);
    int skipped = value->copies > 1 ? pick_below(state, value->copies) : 0;
    const struct occurrence *occurrence = value->occurrences;
    while (occurrence->arrival != COMPUTED || skipped-- > 0)
        occurrence++;
    return (struct node_copy){node, occurrence_place(occurrence)};
}

#endif
