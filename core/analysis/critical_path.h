/* The critical path of a DAG, which is its longest chain of compute times, and what speeding up
 * each node on it would save. Each node takes its least allowed time, and transfers play no part.
 * It takes O(m log m) time for m edges. */
#ifndef MBSP_CORE_ANALYSIS_CRITICAL_PATH_H
#define MBSP_CORE_ANALYSIS_CRITICAL_PATH_H

#include "core/instance.h"

/* If several chains are longest, this is one of them. A node that is not on all of them saves
 * nothing, so the choice does not change the savings. */
struct mbsp_critical_path {
    double length;
    int count;       /* of its nodes; 0 if the DAG computes nothing */
    int *nodes;      /* first node first; inputs are left out, since they are not computed */
    double *savings; /* of each: how much shorter the longest chain is if that node takes no time */
};

/* Fails only for lack of memory. Release the path whether this succeeds or not. */
bool mbsp_critical_path_find(const struct mbsp_instance *instance, struct mbsp_critical_path *path,
                             struct mbsp_error *error);

void mbsp_critical_path_release(struct mbsp_critical_path *path);

#endif
