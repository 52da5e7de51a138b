/* Chooses how long a processor's next tile is.
 *
 * A tile can grow until an operand is not in slow memory yet, or until its values do not fit. A
 * longer tile spreads the barrier over more steps, but it may push idle copies out, which then have
 * to be loaded again. So the tile ends where this price per step is least:
 *
 *     barrier / (steps of the tile) + sum over the evicted copies of their rent,
 *     rent = (time to save the copy, if need be, and to load it) / (steps until it is read).
 *
 * The rent spreads a copy's worth over the time for which it would take up memory. With free
 * barriers, a tile thus evicts only what its first step has to. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_TILE_LENGTH_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_TILE_LENGTH_H

#include "solvers/construct/tiling/machine.h"

/* Sets the processor's `tile_end`, to at most `most_steps` steps on, and fills the machine's
 * `tiles` up to there. The tile is empty only if the first step has to wait for an operand. */
void mbsp_find_tile(struct machine *machine, int processor, int most_steps, double barrier);

#endif
