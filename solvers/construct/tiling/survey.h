/* What all tilings of one instance share, worked out once. It never changes afterwards, so threads
 * may share it.
 *
 * The survey holds a copy of the instance whose nodes are renumbered by the graph's shape. Parents
 * come before their children, and neighbours get numbers that are close. So the tilings hardly
 * depend on the user's order of the nodes, and their data stays in the cache. All other modules in
 * this folder use the new numbers. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_SURVEY_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_SURVEY_H

#include "core/instance.h"
#include "core/schedule.h"
#include "solvers/construct/tiling/region.h"

/* The directions in which a DAG can be cut into slabs. */
enum axis {
    AXIS_EARLIEST, /* by level, with each node on the first level that its parents allow */
    AXIS_LATEST,   /* by level, with each node on the last level that its children allow */
    AXIS_SWEEP,    /* along ORDER_EAGER_NEWEST, in which each node is a level of its own */
    AXIS_COUNT
};

/* Sorts the computed nodes into levels. Each is on a higher level than its computed parents. */
struct levels {
    int count;
    int *nodes;     /* level by level */
    int *begin;     /* per level, and one more: its first index in `nodes` */
    double *volume; /* per level: the size of the results from below that it or later ones read */
};

/* Must not be copied or moved, because it has pointers into itself. */
struct survey {
    struct mbsp_instance instance; /* its DAG has no ids */
    const int *original;           /* per node: its number in the caller's DAG */
    struct mbsp_nodes computed;    /* all nodes but the inputs, in ascending order */
    struct levels axes[AXIS_COUNT];

    struct region copy; /* holds the renumbered DAG */
    struct mbsp_allocations memory;
};

/* Gives the nodes of a schedule their numbers in the caller's DAG. */
void mbsp_survey_restore_numbers(const struct survey *survey, struct mbsp_schedule *schedule);

/* Takes near-linear time. Returns false when out of memory. Release the survey in either case. */
bool mbsp_survey_init(struct survey *survey, const struct mbsp_instance *instance);

/* Also takes a zeroed struct. */
void mbsp_survey_release(struct survey *survey);

#endif
