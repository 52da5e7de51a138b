/* The banded start: a random placement of the computes in a chosen number of supersteps, for the
 * search to improve.
 *
 * The DAG is cut by depth into bands, one for each superstep. A node without a child in its own
 * band is a root, and its cone is the root with all its ancestors in the band. Each cone goes as a
 * whole to the processor that would finish it first. So no value crosses between processors within
 * a band, at the price of computing the nodes in overlapping cones more than once.
 *
 * Some banded starts use only processor 0, and leave it to the search to spread the work. All do if
 * the instance forbids recomputation. */
#ifndef MBSP_SOLVERS_CONSTRUCT_BANDS_H
#define MBSP_SOLVERS_CONSTRUCT_BANDS_H

#include "core/instance.h"
#include "core/random.h"
#include "core/schedule.h"

/* Replaces `schedule` with a sorted one that has only computes, and takes no heed of memory. It
 * uses at most the first `processors` processors. It has `supersteps` supersteps, or as many more
 * as one band needs; if the sources are loaded, superstep 0 stays empty for that. If some cone
 * has no processor that may compute all of it, the schedule stays as it is. Fails only for
 * lack of memory. */
bool mbsp_construct_bands(const struct mbsp_instance *instance, int processors, int supersteps,
                          struct mbsp_random *random, struct mbsp_schedule *schedule,
                          struct mbsp_error *error);

#endif
