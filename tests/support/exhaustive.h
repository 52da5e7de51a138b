/* The true optimum of a very small instance, by a search over all schedules. It shares nothing with
 * the product's solvers, bounds or cost functions. */
#ifndef MBSP_TESTS_EXHAUSTIVE_H
#define MBSP_TESTS_EXHAUSTIVE_H

#include "core/instance.h"

/* The least cost under the instance's cost model and its rule on recomputation.
 *
 * Takes up to 16 nodes and 4 processors, and times that are multiples of 0.000001; anything else
 * fails the test. Seven nodes mostly take a millisecond, but times that differ a thousandfold
 * can make too many positions, which fails the test too. */
double optimal_cost(const struct mbsp_instance *instance);

#endif
