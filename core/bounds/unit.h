/* Under both models a cost is a sum of compute times, transfer times and barriers. If all of those
 * are multiples of one unit, so is the cost, and a lower bound may be rounded up to the next. */
#ifndef MBSP_CORE_BOUNDS_UNIT_H
#define MBSP_CORE_BOUNDS_UNIT_H

#include "core/instance.h"

/* The largest such unit with up to six decimals, or 0 if there is none. */
double mbsp_cost_unit(const struct mbsp_instance *instance);

/* Leaves a bound alone that is above a multiple by no more than rounding error. */
double mbsp_round_up(double bound, double unit);

#endif
