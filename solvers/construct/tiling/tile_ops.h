/* Runs a processor's next tile on the simulated machine, and writes down its operations. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_TILE_OPS_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_TILE_OPS_H

#include "core/schedule.h"
#include "solvers/construct/tiling/machine.h"

/* The tile is the one from mbsp_find_tile, or a beginning of it, and may be empty. Its evictions
 * and loads go into the superstep before the machine's. If the loads take less than `load_time`,
 * the rest of that time and any free memory are used to load operands of later tiles. */
void mbsp_run_tile(struct machine *machine, int processor, double load_time,
                   struct mbsp_schedule *schedule);

#endif
