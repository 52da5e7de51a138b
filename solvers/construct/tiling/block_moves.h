/* Random changes to a layout, at the scale of whole blocks. A move may
 *
 * - put a block on another processor, or exchange two blocks, or all that two processors have left;
 * - let a block start before the one that precedes it on its processor;
 * - give a block another order;
 * - tile a window of consecutive blocks anew (regrow.h), which may merge, split or overlap them;
 * - change how the blocks are cut into tiles. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_BLOCK_MOVES_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_BLOCK_MOVES_H

#include "core/random.h"
#include "solvers/construct/tiling/builder.h"
#include "solvers/construct/tiling/layout.h"

/* A step as builder.h describes it. It abandons the layout if the move that it draws cannot be
 * made. `work` is as for mbsp_regrow. */
bool mbsp_move_blocks(struct tiling_builder *builder, struct mbsp_random *random,
                      struct layout *layout, double *work);

#endif
