/* The planner behind the opaque type of mbsp.h: a problem as the caller has described it so far. */
#ifndef MBSP_LIBRARY_PLANNER_H
#define MBSP_LIBRARY_PLANNER_H

#include "api/fields/table.h"
#include "core/dag_builder.h"
#include "core/instance.h"
#include "core/schedule.h"
#include "mbsp.h"

#include <limits.h>
#include <stdatomic.h>

struct mbsp_planner {
    struct mbsp_dag_builder graph;
    struct mbsp_architecture machine; /* only its types */
    struct mbsp_schedule own; /* the caller's, as it was added; every delete is MBSP_OP_DELETE */
    mbsp_incumbent_callback *on_incumbent;
    void *incumbent_context;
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

/* Fails unless the node has been added. `what` is the thing that names it, such as "an edge". */
bool mbsp_planner_check_node(mbsp_planner *planner, int node, const char *what);

/* Builds and checks the problem as it is described now. Returns its DAG, which the instance borrows
 * and the caller destroys, or NULL with the planner's error. */
struct mbsp_dag *mbsp_planner_instance(mbsp_planner *planner, struct mbsp_instance *instance);

/* Fills an empty schedule with the caller's own, sorted, and validates it. */
bool mbsp_planner_own_schedule(mbsp_planner *planner, const struct mbsp_instance *instance,
                               struct mbsp_schedule *schedule);

#endif
