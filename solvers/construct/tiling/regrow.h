/* Tiles a window of a layout anew. A window is a convex set of computed nodes: it holds every path
 * between two of its own. It is copied into a job of its own, whose inputs are its operands. A
 * short race finds that job's best blocks, and these take the place of the window's nodes in the
 * layout. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_REGROW_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_REGROW_H

#include "solvers/construct/tiling/builder.h"
#include "solvers/construct/tiling/layout.h"

struct regrowth {
    struct mbsp_nodes nodes; /* the window is the least convex set with these; they may repeat */
    int processors;          /* how many the window's own job has, if they are all alike */
    int patience;            /* of the race */
    double deadline;         /* of the race, on the run's clock */
};

/* A step as builder.h describes it. All blocks are placed anew. `work` grows by the nodes of each
 * tiling that the race builds. */
bool mbsp_regrow(struct tiling_builder *builder, struct regrowth regrowth, struct layout *layout,
                 double *work);

#endif
