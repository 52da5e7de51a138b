/* The scattered start: each node on a random processor that may compute it, for the search to
 * improve. On a machine with types, good schedules differ in which type plays which part, and few
 * moves lead from one to another. Many short trials from such starts try all the parts. */
#ifndef MBSP_SOLVERS_CONSTRUCT_SCATTER_H
#define MBSP_SOLVERS_CONSTRUCT_SCATTER_H

#include "core/instance.h"
#include "core/random.h"
#include "core/schedule.h"

/* Replaces `schedule` with a sorted one that has only computes, and takes no heed of memory. It may
 * use any processor of the machine. Fails only for lack of memory. */
bool mbsp_construct_scattered(const struct mbsp_instance *instance, struct mbsp_random *random,
                              struct mbsp_schedule *schedule, struct mbsp_error *error);

#endif
