/* A greedy scheduler gives a ready node to any free processor. This keeps it from giving a node to
 * a type that is much worse at it than at other work. */
#ifndef MBSP_SOLVERS_BASELINE_SUITED_TYPES_H
#define MBSP_SOLVERS_BASELINE_SUITED_TYPES_H

#include "core/instance.h"

/* Sets suited[node] to the allowed types on which the node takes at most twice its least time, or
 * costs at most twice its least price (core/bounds/type_prices.h). The machine has types. */
void mbsp_find_suited_types(const struct mbsp_instance *instance, uint64_t *suited);

#endif
