/* List scheduling as a first stage, after HEFT (Topcuoglu, Hariri and Wu).
 *
 * A node's rank is the length of the longest path from it to a sink, in compute and transfer times.
 * Of the nodes whose parents are all placed, the one with the highest rank is appended to the
 * processor on which it could end first. Unlike in HEFT, a processor is busy while it loads a
 * value, and it loads each value only once. Memory is ignored. The simulated times only guide the
 * choice of processors; supersteps are numbered afterwards. */
#ifndef MBSP_SOLVERS_CONSTRUCT_LIST_SCHEDULING_H
#define MBSP_SOLVERS_CONSTRUCT_LIST_SCHEDULING_H

#include "solvers/baseline/assignment.h"

/* Initialises `assignment`, which the caller releases whether this succeeds or not. Fails only for
 * lack of memory. */
bool mbsp_assign_by_list(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                         struct mbsp_error *error);

#endif
