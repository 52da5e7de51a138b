/* What is behind the public planner. */
#ifndef MBSP_LIBRARY_PLANNER_H
#define MBSP_LIBRARY_PLANNER_H

#include "core/dag_builder.h"
#include "mbsp.h"
#include "solvers/run/options.h"

#include <limits.h>
#include <stdatomic.h>

struct mbsp_planner {
    struct mbsp_dag_builder graph;
    enum mbsp_sources sources;
    struct mbsp_architecture architecture;
    double memory_factor; /* wins over the architecture's memory unless it is 0 */
    struct mbsp_options options;
    char program[PATH_MAX];
    atomic_bool cancel;
    bool has_failed; /* something is missing from the problem, for good */
    struct mbsp_error error;
};

static inline bool mbsp_planner_is_sound(const mbsp_planner *planner)
{
    return planner && !planner->has_failed;
}

#endif
