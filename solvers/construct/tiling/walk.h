/* A breadth-first walk gives a region's nodes a geometry. It ignores the edges' directions, and
 * starts at one end of the region, so that nodes which exchange or share values come close
 * together. This is the order of Cuthill and McKee. On a grid it is a front that moves across from
 * a corner, and the first half of the order is a compact half of the grid.
 *
 * Two kinds of edge say nothing about nearness, and are not followed: those that carry a value of
 * size 0, and those of a hub. A hub is a value with far more edges than is usual in the region,
 * such as a coefficient that every node reads. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_WALK_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_WALK_H

#include "solvers/construct/tiling/region.h"

struct walk {
    const struct region *region;

    /* Per position in the last call's `nodes`: whether a connected component begins there. */
    bool *begins_component;

    /* Per value. */
    bool *is_hub;
    int *distance; /* in edges, if the last walk has reached it */
    int *tally;    /* scratch space for the walk's users, who leave it at 0 */

    /* The rest belongs to walk.c. */
    int *mark; /* per value */
    int latest_mark;
    int *queue, *sorted;
    struct mbsp_allocations memory;
};

/* Returns false when out of memory. Release the walk in either case. */
bool mbsp_walk_init(struct walk *walk, const struct region *region);
void mbsp_walk_release(struct walk *walk);

/* Reorders some of the region's nodes: one connected component after the other, each walked from
 * one of its ends. Paths lead through these nodes and through operands only. */
void mbsp_walk_sort(struct walk *walk, int *nodes, int count);

/* Walks from the `starts` through these nodes, among which they are, to find the distances. */
void mbsp_walk_measure(struct walk *walk, struct mbsp_nodes nodes, struct mbsp_nodes starts);

/* Whether the last call of mbsp_walk_measure has reached the value. */
static inline bool walk_has_reached(const struct walk *walk, int value)
{
    return walk->mark[value] == walk->latest_mark;
}

#endif
