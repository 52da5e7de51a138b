/* How early a node can be computed, given how early its ancestors can. Two arguments:
 *
 * - Its processor must load or compute each parent, and so on up: an errand (errand.h).
 * - All its ancestors come before it, and those that cannot start before some moment are at best
 *   shared equally among the processors from then on.
 *
 * Leaving out an ancestor only weakens either, so the latest ones are looked at first. */
#ifndef MBSP_CORE_BOUNDS_CONE_H
#define MBSP_CORE_BOUNDS_CONE_H

#include "core/heap.h"
#include "core/instance.h"

#include <math.h>

struct mbsp_cone {
    /* The caller keeps these true for the ancestors of the node that it asks about. */
    double *start;  /* per node: no compute starts before; never below a parent's; 0 for inputs */
    double *ready;  /* per node: no save starts before; see MBSP_THIS_PHASE */
    double barrier; /* synchronously, the time between a save phase and its load phase */

    bool cut_short; /* set when more effort might have given a later time */

    /* The rest belongs to cone.c. */
    const struct mbsp_instance *instance;
    int *position; /* per node, in the DAG's order */
    struct mbsp_cone_mark *marks;
    unsigned long visit;
    struct mbsp_heap latest;
};

/* As a `ready` time: the node exists nowhere before the compute phase in question. All such nodes
 * have the same start, and no other node is ready after it. */
#define MBSP_THIS_PHASE INFINITY

/* False when out of memory. Release the cone in any case. */
bool mbsp_cone_init(struct mbsp_cone *cone, const struct mbsp_instance *instance);
void mbsp_cone_release(struct mbsp_cone *cone);

/* No compute of the node starts before this. It is at least `known` and not sought beyond `enough`;
 * INFINITY if memory forbids the node in this phase. Takes time in proportion to `effort`. */
double mbsp_cone_earliest_start(struct mbsp_cone *cone, int node, double known, double enough,
                                long effort);

#endif
