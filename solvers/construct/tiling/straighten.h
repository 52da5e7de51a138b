/* Turns the front of a walk so that a cut along it is short and straight.
 *
 * A walk from the corner of a grid has a diagonal or L-shaped front, and cuts along such fronts
 * leave pieces of many shapes. The slowest of them holds up all others. Three other keys for
 * sorting the nodes are tried, each made from distances in the graph:
 *
 * - With A the walk's start and C either end of its middle front, the distance from A minus that
 *   from C. That is a coordinate on a grid whose points have four neighbours.
 * - The distance from the nodes that are farthest from some inner node. Those are one side of a
 *   grid whose points have eight neighbours, so that is a coordinate there.
 *
 * The order that parts the fewest readers of the same values wins. On a graph that is no grid, the
 * keys are still three more tries at a short cut. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_STRAIGHTEN_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_STRAIGHTEN_H

#include "solvers/construct/tiling/walk.h"

/* Reorders one connected component, as mbsp_walk_sort has left it. The cut will come after the
 * first nodes that weigh `wanted` together. Returns false when out of memory. */
bool mbsp_straighten(struct walk *walk, const double *weight, double wanted, int *nodes, int count);

#endif
