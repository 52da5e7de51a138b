/* The search's moves. Each makes a few random edits around one copy of a node; the caller settles
 * the plan afterwards. One that finds nothing to do edits nothing. */
#ifndef MBSP_SEARCH_MOVE_H
#define MBSP_SEARCH_MOVE_H

#include "solvers/search/plan/plan.h"
#include "solvers/search/plan/settle.h"

/* One computation of a node. */
struct copy {
    int node;
    struct place place;
};

/* Which ancestors come along, besides those that must, when a node is computed somewhere new. */
enum escort {
    ESCORT_NONE,
    ESCORT_PRIVATE, /* those that nobody else in their cell uses */
    ESCORT_CELL,    /* also those of its old cell that the new one would have to load */
};

enum {
    ATTEMPTS = 4 /* that a move makes to draw something suitable */
};

struct move {
    struct plan *plan;
    struct copy copy;
    enum escort escort;
    int remedies;     /* how many nodes it may disturb to keep values in time for their uses */
    double tolerance; /* it is hopeless if it lengthens a compute phase by more */
};

/* computes.c */
void mbsp_move_relocate(struct move *move);
void mbsp_move_swap(struct move *move);
void mbsp_move_recompute(struct move *move);
void mbsp_move_remove(struct move *move);
void mbsp_move_cells(struct move *move);
void mbsp_move_reorder(struct move *move);

/* transfers.c */
void mbsp_move_arrival(struct move *move);
void mbsp_move_trade_arrivals(struct move *move);
void mbsp_move_save(struct move *move);

static inline int pick_below(struct plan *plan, int bound)
{
    return mbsp_random_below(&plan->random, bound);
}

static inline bool chance(struct plan *plan, double probability)
{
    return mbsp_random_unit(&plan->random) < probability;
}

/* One of the nodes, or -1 if there are none. */
static inline int pick_node(struct plan *plan, struct mbsp_nodes nodes)
{
    return nodes.count > 0 ? nodes.at[pick_below(plan, nodes.count)] : -1;
}

static inline int pick_listed(struct plan *plan, const struct list *list)
{
    return pick_node(plan, (struct mbsp_nodes){list->at, list->count});
}

/* One of the copies of a node that has some. */
static inline struct copy pick_copy(struct plan *plan, int node)
{
    const struct value *value = &plan->values[node];
    int skipped = value->copies > 1 ? pick_below(plan, value->copies) : 0;
    const struct touch *touch = value->touches;
    while (touch->arrival != COMPUTED || skipped-- > 0)
        touch++;
    return (struct copy){node, touch_place(touch)};
}

#endif
