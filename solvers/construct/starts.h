/* Schedules for the search to start from. */
#ifndef MBSP_SOLVERS_CONSTRUCT_STARTS_H
#define MBSP_SOLVERS_CONSTRUCT_STARTS_H

#include "core/random.h"
#include "solvers/baseline/assignment.h"

enum {
    CONSTRUCTION_COUNT = 6
};

/* Replaces `schedule` with the valid one of construction `index`. */
bool mbsp_start_construct(const struct mbsp_instance *instance, int index,
                          struct mbsp_schedule *schedule, struct mbsp_error *error);

/* Replaces `schedule` with only the computes of a random one of so many supersteps, which takes no
 * heed of memory. */
bool mbsp_start_sketch(const struct mbsp_instance *instance, int processors, int supersteps,
                       struct mbsp_random *random, struct mbsp_schedule *schedule,
                       struct mbsp_error *error);

/* A first stage, like those of solvers/baseline/assignment.h. */
typedef bool first_stage(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                         struct mbsp_error *error);

/* List scheduling: the node with the longest path ahead goes where it would finish first. */
bool mbsp_assign_by_list(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                         struct mbsp_error *error);

/* Runs a first stage on clusters of nodes that are not worth separating. */
bool mbsp_assign_clusters(const struct mbsp_instance *instance, first_stage *assign,
                          struct mbsp_assignment *assignment, struct mbsp_error *error);

#endif
