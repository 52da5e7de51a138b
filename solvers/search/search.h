/* The local search: a simulated annealing over placement, supersteps, order, recomputation, loads,
 * saves and evictions at once. docs/search.md describes it. From the top down, the code is:
 *
 *     search.c      the solver, which shares the threads among the searchers
 *     searcher.h    one searcher's loop: the constructions, then one trial after another
 *     strategy.h    chooses each trial (trial.h), from a pool of good schedules (pool.h)
 *     windows.h     cuts a trial into windows of supersteps, one for each thread
 *     anneal.h      carries out a trial, with penalties (penalties.h) that change as it cools
 *     moves/        the random changes that a trial tries; move.h is the place to start
 *     state/        the schedule that they change, and its cost; state.h is the place to start */
#ifndef MBSP_SOLVERS_SEARCH_SEARCH_H
#define MBSP_SOLVERS_SEARCH_SEARCH_H

#include "solvers/run/solver.h"

extern const struct mbsp_solver mbsp_solver_search;

#endif
