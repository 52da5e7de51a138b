/* Turns a program into a valid schedule, by running all processors in lockstep on a simulated
 * machine (machine.h). For each superstep,
 *
 * 1. each processor finds the tile that suits it best (tile_length.h);
 * 2. with SETTING_ALIGN, the longest tiles are shortened if that gets more done per unit of time;
 * 3. the tiles run (tile_ops.h).
 *
 * Some processor can always go on: the first unfinished block in the layout depends only on
 * finished ones, and their results were saved as soon as they were computed. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_SUPERSTEPS_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_SUPERSTEPS_H

#include "core/schedule.h"
#include "solvers/construct/tiling/program.h"

/* Adds the operations to the empty schedule, which then has to be sorted. The program is the
 * layout's. */
bool mbsp_cut_into_supersteps(struct tiling_builder *builder, const struct layout *layout,
                              const struct program *program, struct mbsp_schedule *schedule);

#endif
