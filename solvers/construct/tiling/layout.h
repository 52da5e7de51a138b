/* A layout is a tiling before it is cut into supersteps: ordered blocks, each with its processor. A
 * zeroed struct is an empty layout. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_LAYOUT_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_LAYOUT_H

#include "solvers/construct/tiling/blocks.h"
#include "solvers/construct/tiling/settings.h"

/* The blocks are a valid partition, and each processor takes its own in the order of the list. */
struct layout {
    struct tiling_settings settings; /* from which it was first made */
    struct blocks blocks;
    int *processor; /* per block */
    int most_steps; /* of a tile */
    double cost;    /* of its schedule; INFINITY if it has none */
};

/* Fills the empty `target`. Returns false when out of memory. */
bool mbsp_layout_copy(struct layout *target, const struct layout *source);

/* Lists the blocks in this order, each with its processor. Returns false when out of memory. */
bool mbsp_layout_reorder(struct layout *layout, const int *order);

/* Moves `other` into `best` unless it costs more, and releases the one that is left over. */
void mbsp_layout_keep_cheaper(struct layout *best, struct layout *other);

/* Leaves an empty layout. */
void mbsp_layout_release(struct layout *layout);

#endif
