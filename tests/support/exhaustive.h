/* The true optimum of a very small instance, by a search over all schedules. It shares nothing with
 * the product's solvers, bounds or cost functions. */
#ifndef MBSP_TESTS_SUPPORT_EXHAUSTIVE_H
#define MBSP_TESTS_SUPPORT_EXHAUSTIVE_H

#include "core/instance.h"

/* Returns the least cost under the instance's cost model and its rule on recomputation.
 *
 * The instance may have up to 16 nodes and 4 processors, and its times must be multiples of
 * 0.000001. Anything else fails the test. Seven nodes mostly take a millisecond. But if the times
 * differ a thousandfold, the search can meet too many states, which fails the test too. */
double optimal_cost(const struct mbsp_instance *instance);

/* The same, but NAN after too many states. */
double optimal_cost_or_nan(const struct mbsp_instance *instance);

#endif
