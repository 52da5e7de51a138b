/* The depth-first order of a region, which order.h describes as ORDER_CONES. The cone of a node is
 * the node with all its ancestors. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_CONES_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_CONES_H

#include "solvers/construct/tiling/region.h"

/* The region's nodes must be numbered parents first. Writes them to `order`, by their numbers in
 * the region. Returns false when out of memory. */
bool mbsp_order_by_cones(const struct region *region, int *order);

#endif
