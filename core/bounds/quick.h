/* A lower bound on the cost of every schedule of an instance, in linear time. */
#ifndef MBSP_CORE_BOUNDS_QUICK_H
#define MBSP_CORE_BOUNDS_QUICK_H

#include "core/instance.h"

/* Fails only for lack of memory. */
bool mbsp_bound_quick(const struct mbsp_instance *instance, double *bound,
                      struct mbsp_error *error);

#endif
