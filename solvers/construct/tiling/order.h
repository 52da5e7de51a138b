/* The orders in which one processor can compute a region. A good one keeps few values alive at a
 * time, so that each operand is loaded once. No single rule finds it for every DAG. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_ORDER_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_ORDER_H

#include "solvers/construct/tiling/region.h"

enum node_order {
    /* On demand. The sinks are taken in the order of a walk (walk.h), and each is preceded by its
     * missing ancestors, depth first. A stencil is thus swept with a skewed front. */
    ORDER_CONES,

    /* The three eager orders always take the ready node that needs the least data loaded, and among
     * those the one that frees the most memory. They differ in how they break ties. */
    ORDER_EAGER_CONES,  /* as in ORDER_CONES; this suits butterflies and trees */
    ORDER_EAGER_OLDEST, /* the node that has waited longest; sums advance side by side */
    ORDER_EAGER_NEWEST, /* the node that has waited least; a table is filled row by row */

    /* Level by level, and within a level like ORDER_EAGER_OLDEST. */
    ORDER_LEVELS,

    /* Always the ready node that is last in the given order. If that runs along the rows of
     * a table, this one runs along the columns. */
    ORDER_CROSSWISE,

    /* Leaves a block as the partition has listed it. mbsp_order_nodes does not take this one. */
    ORDER_GIVEN,
};

/* `nodes` lists parents first. Writes them to `ordered`, which may be the same array, in a
 * topological order of this kind. `scratch` is as for mbsp_region_init. Returns false when out of
 * memory. */
bool mbsp_order_nodes(const struct mbsp_dag *dag, struct mbsp_nodes nodes, enum node_order order,
                      int *scratch, int *ordered);

#endif
