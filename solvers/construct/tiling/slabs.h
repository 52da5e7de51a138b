/* Partitions a DAG in two directions: into slabs of consecutive levels, and each slab into pieces.
 * The pieces are the blocks. In the picture, time steps of a stencil run upwards.
 *
 *     PARTITION_OVERLAP          PARTITION_DEFER            PARTITION_STRIPS
 *     | 3  \/  4  \/  5 |        |  5 /\  6 /\  7 |         |\  \  \  \  \   |
 *     |____/\_____/\____|        |___/__\__/__\___|         | \  \  \  \  \  |
 *     | 0  \/  1  \/  2 |        | 0 \3 / 1\4 / 2 |         |0 \1 \2 \3 \4 \ |
 *     |____/\_____/\____|        |____\/____\/____|         |___\__\__\__\__\|
 *
 * With overlap, the slab's results are shared out, and each piece computes all that its results
 * need within the slab. With deferral, the slab's first nodes are shared out, and each piece
 * computes all that follows from its own. The nodes that are left over are then split in the same
 * way. Either way, the pieces of one round can run at the same time, and are much alike, so their
 * loads, computes and saves line up. Strips depend on each other, and run as a pipeline. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_SLABS_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_SLABS_H

#include "solvers/construct/tiling/builder.h"
#include "solvers/construct/tiling/layout.h"

/* Fills the empty layout's blocks with a valid partition. PARTITION_DEAL also gives them their
 * processors. Abandons the tiling if the pieces would overlap too much, or at all where
 * recomputation is forbidden, or if deferral would take too many rounds. */
bool mbsp_partition_into_slabs(struct tiling_builder *builder, struct layout *layout);

#endif
