/* The solution behind the opaque type of mbsp.h. It holds copies of all that it shows, so it
 * outlives its planner. */
#ifndef MBSP_LIBRARY_SOLUTION_H
#define MBSP_LIBRARY_SOLUTION_H

#include "planner.h"
#include "solvers/run/progress.h"

struct mbsp_solution {
    struct mbsp_progress progress;
    int superstep_count;
    struct mbsp_operation *operations;
    size_t operation_count;
    struct mbsp_names warnings;
    struct mbsp_labels labels; /* each node's label, or else its name */
    int node_count;
    struct mbsp_architecture machine;
};

/* Returns a solution without operations, or NULL with the planner's error. */
mbsp_solution *mbsp_solution_create(mbsp_planner *planner, const struct mbsp_instance *instance);

/* Replaces the solution's operations with those of a valid schedule, with their times. */
bool mbsp_solution_set_schedule(mbsp_solution *solution, const struct mbsp_instance *instance,
                                const struct mbsp_schedule *schedule, struct mbsp_error *error);

#endif
