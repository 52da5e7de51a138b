/* The planner behind the opaque type of mbsp.h: a problem as the caller has described it so far. */
#ifndef MBSP_LIBRARY_PLANNER_H
#define MBSP_LIBRARY_PLANNER_H

#include "api/fields/table.h"
#include "core/dag_builder.h"
#include "mbsp.h"

#include <limits.h>
#include <stdatomic.h>

struct mbsp_planner {
    struct mbsp_dag_builder graph;
    /* The value of each field, by its key. `memory` is INFINITY for no limit, and counts only while
     * `memory_factor` is unset. */
    double values[MBSP_KEY_COUNT];
    char program[PATH_MAX];  /* the mbsp executable in which CBC runs */
    atomic_bool cancel;      /* set by mbsp_planner_cancel, and cleared when a solve ends */
    bool has_failed;         /* a call that describes the problem failed; this is never cleared */
    struct mbsp_error error; /* of the last call that failed */
};

/* False if the planner could not be allocated, or if a part of its problem was refused. */
static inline bool mbsp_planner_is_usable(const mbsp_planner *planner)
{
    return planner && !planner->has_failed;
}

#endif
