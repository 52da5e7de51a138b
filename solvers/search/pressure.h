/* What an annealing adds to the cost to steer it: prices on overfull cells, and tolls on the
 * transfers of sparse supersteps. Both follow its progress, from 0 to 1. */
#ifndef MBSP_SEARCH_PRESSURE_H
#define MBSP_SEARCH_PRESSURE_H

#include "solvers/search/anneal.h"

void mbsp_pressure_adjust(struct anneal *anneal, double progress);

#endif
