/* A group of funnels that is being put together, with a way to take additions back.
 *
 * The group's traffic is the size of the operands that it must load, plus the size of its results.
 * Its price is its traffic for each of its nodes. A funnel is ready if the funnels that compute its
 * operands are all in this group or in earlier ones. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_GROUP_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_GROUP_H

#include "solvers/construct/tiling/funnels.h"

/* The group's totals. They also mark a point to which it can be taken back. */
struct group_totals {
    int funnel_count, value_count;
    double nodes, traffic, result_size;
};

/* INFINITY sets no limit. */
struct group_limits {
    double result_size;  /* of all funnels together */
    double funnel_count; /* in the group */
    double added_count;  /* of the funnels in one addition */
};

struct funnel_state {
    bool is_taken;      /* it is in this group or in an earlier one */
    int waiting_for;    /* its operands whose funnels are not taken */
    int missing_shared; /* its operands that have other readers too, and that the group lacks */
    double traffic;     /* what it would add to the group's traffic */
};

struct group {
    const struct mbsp_dag *dag;
    const struct funnels *funnels;
    struct group_limits limits;
    struct group_totals totals;
    int *members;               /* the funnels, in the order of their addition */
    int *values;                /* the operands and the results, likewise */
    bool *has_value;            /* per node */
    struct funnel_state *state; /* per funnel */
    int *followers;             /* a stack of funnels that have come to lack no shared operand */
    int follower_count;
    struct mbsp_allocations memory;
};

/* Starts the first group. Returns false when out of memory. Release the group in either case. */
bool mbsp_group_init(struct group *group, const struct mbsp_dag *dag, const struct funnels *funnels,
                     struct group_limits limits);
void mbsp_group_release(struct group *group);

static inline bool group_can_take(const struct group *group, int funnel)
{
    return !group->state[funnel].is_taken && group->state[funnel].waiting_for == 0;
}

/* Adds a ready funnel, and then its followers: the ready funnels that lack no shared operand any
 * more, as far as they lower the price of the addition. In a matrix product, one entry of a new
 * column thus brings the whole column. Returns false if a limit has cut the addition short. */
bool mbsp_group_add(struct group *group, int funnel);

/* Undoes all additions since the group had these totals. */
void mbsp_group_take_back(struct group *group, struct group_totals totals);

/* Starts the next group. The funnels of this one stay taken. */
void mbsp_group_start_next(struct group *group);

#endif
