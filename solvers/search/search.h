/* The local search: simulated annealing over placement, supersteps, order, recomputation, loads,
 * saves and evictions at once. docs/search.md explains it. */
#ifndef MBSP_SOLVERS_SEARCH_H
#define MBSP_SOLVERS_SEARCH_H

#include "solvers/run/solver.h"

extern const struct mbsp_solver mbsp_solver_search;

#endif
