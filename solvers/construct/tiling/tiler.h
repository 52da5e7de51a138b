/* The tiler is the solver that looks for the best tiling (tiling.h). It has three stages:
 *
 * 1. It races settings for the whole DAG (race.h).
 * 2. If the DAG has sections of different shapes (sections.h), it tiles each of them anew.
 * 3. It makes random moves of whole blocks (block_moves.h), and keeps those that cost no more.
 *
 * Each attempt builds a whole schedule, which takes near-linear time. The run's threads each make
 * attempts of their own, and share the race and the best layout. Unless the tiler is alone, it
 * stops when its gains dry up or fail to come, and leaves the rest of the time to the search.
 *
 * Under a work limit it uses one thread and reads no clock. Each attempt then counts as one move
 * for each node, and the tiler may use the whole limit. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_TILER_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_TILER_H

#include "solvers/run/solver.h"

extern const struct mbsp_solver mbsp_solver_tiling;

#endif
