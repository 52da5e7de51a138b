/* The critical path with communication: each node's earliest start in turn, from those of its
 * ancestors (cone.h). It holds for any number of supersteps, and for both cost models. */
#ifndef MBSP_CORE_BOUNDS_PATHS_H
#define MBSP_CORE_BOUNDS_PATHS_H

#include "core/bounds/cone.h"

struct mbsp_paths {
    double bound; /* valid at all times, and final once a pass is over */
    long effort;  /* per node in this pass; 0 in a zeroed or released struct */

    /* The rest belongs to paths.c. */
    struct mbsp_cone cone;
    int done; /* nodes of this pass */
};

/* With L as the `barrier` of a synchronous instance this bounds the cost; with 0, the busy time.
 * False when out of memory. Release the paths in any case. */
bool mbsp_paths_init(struct mbsp_paths *paths, const struct mbsp_instance *instance,
                     double barrier);
void mbsp_paths_release(struct mbsp_paths *paths);

/* Does a few milliseconds of work at most, in passes of growing effort. False when none is left. */
bool mbsp_paths_step(struct mbsp_paths *paths);

#endif
