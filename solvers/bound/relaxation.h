/* Integer programs that no schedule can undercut, unlike those that look for schedules.
 *
 * Strip a schedule of all but the first save of each value, the first arrival of each value on each
 * processor, and that compute of an output which is saved. What remains costs no more, and solves
 * the program: memory limits only what one phase loads or saves, nothing is ever deleted, and a
 * node may be computed on several processors. The objective is the busy time. */
#ifndef MBSP_SOLVERS_BOUND_RELAXATION_H
#define MBSP_SOLVERS_BOUND_RELAXATION_H

#include "core/instance.h"
#include "solvers/mip/mip.h"

enum {
    /* In place of a number of rounds: all of them pooled into one, in which a value may be loaded
     * as soon as it is saved. A sum of maxima is at least the maximum of the sums, so this covers
     * schedules of any length. It alone suits the asynchronous cost. */
    MBSP_POOLED_ROUNDS = 0
};

/* Builds into an empty `mip` the program for the schedules of so many rounds whose busy time is
 * below `ceiling`, which is positive. Fails as mbsp_mip_finish does. */
bool mbsp_relaxation_build(struct mbsp_mip *mip, const struct mbsp_instance *instance, int rounds,
                           double ceiling, struct mbsp_error *error);

#endif
